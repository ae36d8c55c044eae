//! Timings as CSV.

use super::text::{csv_safe, printable};
use crate::iso::race::Race;

/// One row for each lane of each race, beside the names of its two groups.
pub(crate) fn to_csv<'a>(races: impl IntoIterator<Item = (&'a str, &'a str, &'a Race)>) -> String {
    let header = "a,b,algorithm,search,result,runs,median_seconds,min_seconds,max_seconds,counters";
    let mut rows = vec![header.split(',').map(String::from).collect::<Vec<_>>()];
    for (a, b, race) in races {
        for lane in &race.lanes {
            let mut row = [a, b].map(|name| csv_safe(&printable(name)).into_owned()).to_vec();
            row.extend([lane.algorithm.name, lane.search.name(), lane.result()].map(String::from));
            row.push(lane.times.len().to_string());
            row.extend(lane.seconds().map(|time| time.map_or_else(String::new, |time| format!("{time:.9}"))));
            row.push(lane.counters_text());
            rows.push(row);
        }
    }
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).expect("rows of one length, written to memory"));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
