//! Lifting through a characteristic series.

#[allow(dead_code)]
mod top;
