#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| groupiso_fuzz::read(bytes, groupiso::InputFormat::SymPy));
