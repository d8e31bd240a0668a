//! Naming a channel, and the names that a refusal offers.

use crate::support::wave::{Host, Wave};
use crate::support::{REFRESH, replay};

fn wires(names: impl Iterator<Item = String>) -> String {
    names.zip(0..).map(|(name, code)| format!("$var wire 1 w{code} {name} $end\n")).collect()
}

#[test]
fn a_dot_names_a_channel_at_the_top_level() {
    let bus = Host::LEGAL.sends(&REFRESH).exact().vcd().replace("D1", "clk");
    for scope in ["module cpu", "module"] {
        let vcd = format!("$scope {scope} $end $var wire 1 x clk $end $upscope $end\n{bus}");
        replay(vcd.clone(), "--clk clk").ends_with(2).says(r#"start with a dot: ".clk""#);
        replay(vcd.clone(), "--clk .clk").is_clean();
        replay(vcd, "").is_clean().says(r#"CLK = ".clk""#);
    }
}

#[test]
fn a_dot_names_a_scope_at_the_top_level() {
    let inner = "$scope module a $end $scope module tb $end $var wire 1 x D1 $end \
                 $upscope $end $upscope $end $scope module tb $end\n";
    let vcd = inner.to_owned() + &Host::LEGAL.sends(&REFRESH).exact().vcd();
    replay(vcd.clone(), "--clk tb.D1").ends_with(2).says(r#"".tb.D1""#);
    replay(vcd, "--clk .tb.D1").is_clean();
}

#[test]
fn a_refusal_offers_a_few_names_with_the_likeliest_first() {
    let others = wires((0..500).map(|n| format!("{}_{}", "signal".repeat(n % 30 + 1), n % 60)));
    let vcd = others + &Wave::idle(3).with_noise(1, 900).exact().vcd().replace("D1", "panel_clk2");
    let no_such_name = replay(vcd.clone(), "--clk clk");
    no_such_name.ends_with(2).says(r#"name one of ["panel_clk2", "#).says("] and more");
    let no_bus = replay(vcd, "");
    no_bus.ends_with(2).says(r#"Its channels are ["D3", "#);
    assert!(no_such_name.text.len() < 250 && no_bus.text.len() < 400);
}

#[test]
fn a_name_is_offered_once() {
    let vcd = wires((0..9).map(|_| "idle".into())) + &Wave::idle(1).exact().vcd();
    replay(vcd, "--clk clk").ends_with(2).says(r#"name one of ["idle", "D0"]"#);
}

#[test]
fn a_file_with_too_few_channels_says_so() {
    let vectors = "$timescale 1 ns $end $var wire 3 v bus $end $enddefinitions $end #0 b101 v\n";
    for flags in ["", "--clk clk"] {
        replay(vectors, flags).ends_with(2).says("no one-bit channels at all").never_says("[]");
    }
    replay(Wave::idle(2).exact().vcd(), "").ends_with(2).says(r#"has only ["D0", "D1"]"#);
}
