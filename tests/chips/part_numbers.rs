//! Which chip a part number stands for.

use ht1628::sim::Model;

#[test]
fn every_model_is_listed_once_under_its_part_number() {
    for model in Model::all() {
        assert_eq!(Model::all().filter(|&other| other == model).count(), 1);
        assert_eq!(model.to_string().to_lowercase().parse(), Ok(model));
        assert!(model.to_string().eq_ignore_ascii_case(&format!("{model:?}")));
    }
    assert_eq!(Model::Aip1628.to_string(), "AiP1628");
}

#[test]
fn other_parts_are_taken_for_the_chip_that_they_work_as() {
    for (model, numbers) in [
        (Model::Tm1668, "CT1668"),
        (Model::Tm1628, "SM1628C TM1628A HT1628B SM1628 SM1628B VK1628"),
        (Model::Tm1638, "AiP1638"),
        (Model::Tm1623, "PT6965"),
        (Model::Tm1629, "TM1629B TM1629D"),
    ] {
        for number in numbers.split(' ') {
            assert_eq!(number.parse(), Ok(model), "{number}");
        }
    }
}

#[test]
fn letter_case_spaces_and_hyphens_do_not_count() {
    for (number, model) in [
        ("tt 1628", Model::Tt1628),
        (" Ht 1628\u{A0}b\n", Model::Tm1628),
        ("AIP-1638", Model::Tm1638),
        ("tm1620 b", Model::Tm1620b),
        ("tm 1620", Model::Tm1620),
    ] {
        assert_eq!(number.parse(), Ok(model), "{number:?}");
    }
}

#[test]
fn a_number_that_is_only_close_is_refused_with_the_choices() {
    for number in ["TM1637", "TM1620C", "TM1629E", "TM162", "1628", "PT6311", " ", ""] {
        assert!(number.parse::<Model>().unwrap_err().to_string().contains("TM1638"), "{number}");
    }
}

#[test]
fn the_driver_of_every_chip_is_exported_from_the_root() {
    macro_rules! check {
        ($($name:ident $($keys:ident)?,)*) => {$(
            let driver = std::any::type_name::<ht1628::$name<(), (), (), ()>>();
            assert!(driver.contains(std::any::type_name::<ht1628::chip::$name>()), "{driver}");
        )*};
    }
    ht1628::chip::every_chip!(check);
}
