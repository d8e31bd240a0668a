//! Files that people take for a capture.

use crate::support::export::zip_of;
use crate::support::wave::Host;
use crate::support::{REFRESH, replay, run};

#[test]
fn each_is_named_with_what_to_export() {
    let logic_1 = "Time [s],Packet ID,MOSI,MISO\n0.00002,0,0,1\n0.00006,1,1,0\n";
    let logic_2 = "name,type,start_time,duration,\"mosi\"\n\"SPI\",\"result\",0.00002,3e-5,0x03\n";
    let in_ns = Host::LEGAL.sends(&REFRESH).exact().csv("Time", |it| format!("{:.0} ns", it * 1e9));
    let cases: [(Vec<u8>, _, _); 9] = [
        (logic_1.into(), "an analyser such as SPI has decoded", "export the raw data"),
        (logic_2.into(), "an analyser such as SPI has decoded", "export the raw data"),
        (zip_of(&[("meta.json", b"{}")]), "Saleae Logic 2 .sal", "as CSV from Logic"),
        (zip_of(&[("header", b"[version]")]), "DSView .dsl", "as CSV from DSView"),
        (zip_of(&[("notes.txt", b"")]), "a zip, but not a PulseView session", "as CSV"),
        (b"\x7F\x01\x0AData save2\x01\x00".into(), "Logic 1 .logicdata", "as VCD or CSV"),
        (b"<SALEAE>\0\0\0\0".into(), "binary export", "as CSV"),
        (in_ns.replace(" ns", "\u{B5}s").into(), "a unit in each time", "plain seconds"),
        (in_ns.into(), "a unit in each time, as in \"0 ns\"", "plain seconds"),
    ];
    for (file, kind, remedy) in cases {
        let outcome = replay(file, "");
        outcome
            .ends_with(2)
            .says(kind)
            .says(remedy)
            .never_says("not a VCD")
            .never_says("preadsheet");
    }
}

#[test]
fn an_extension_names_what_the_content_does_not() {
    let file = tempfile::Builder::new().suffix(".LogicData").tempfile().unwrap();
    std::fs::write(&file, [0x80; 9_000]).unwrap();
    run(file.path().to_str().unwrap(), std::io::empty(), "")
        .ends_with(2)
        .says("Logic 1 .logicdata");
}
