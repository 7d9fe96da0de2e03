//! The core as a browser runs it: the SIMD scan against its twins, and the bindings.
#![cfg(target_arch = "wasm32")]

use js_sys::{Array, Object, Reflect, Uint8Array};
use step_inspector::internals::{Loader, Scan, scan};
use wasm_bindgen_test::*;

wasm_bindgen_test_configure!(run_in_browser);

const SAMPLE: &str = include_str!("../www/samples/coolant-skid.stp");

#[wasm_bindgen_test]
fn simd_and_portable_scans_agree_wherever_the_blocks_fall() {
    const { assert!(cfg!(target_feature = "simd128")) };
    let mut seed = 10303_u64;
    let mut random = |below: usize| {
        seed = seed * 48271 % 2_147_483_647;
        seed as usize % below
    };
    for padding in 0..400 {
        let mut bytes = SAMPLE
            .replace('\n', ["\n", "\r\n", "\r"][padding % 3])
            .replace("DATA;", &format!("DATA;{:padding$}", ""))
            .into_bytes();
        // Past the first 130 paddings, bytes of every value are strewn in.
        for _ in 0..padding.saturating_sub(130) / 4 {
            let at = 600 + random(bytes.len() - 600);
            bytes[at] = random(256) as u8;
        }
        assert!(scan(&bytes, Scan::Native) == scan(&bytes, Scan::Portable), "padding {padding}");
        assert!(padding > 130 || scan(&bytes, Scan::Native) == scan(&bytes, Scan::Careful), "padding {padding}");
    }
}

#[wasm_bindgen_test]
fn simd_and_portable_end_names_and_strings_at_the_same_bytes() {
    for first in 0..=255_u8 {
        let window = std::array::from_fn(|index| first.wrapping_add(index as u8));
        assert!(step_inspector::internals::windows_agree(&window), "from {first}");
    }
}

#[wasm_bindgen_test]
async fn a_blob_is_read_slice_by_slice() {
    let blob = web_sys::Blob::new_with_str_sequence(&Array::of1(&SAMPLE.into())).unwrap();
    let mut loader = Loader::new(0.0).unwrap();
    for _ in 0..SAMPLE.len().div_ceil(1000) {
        let slice = loader.read_slice(&blob, 1000).unwrap().await.unwrap();
        loader.write(&Uint8Array::new(&slice)).unwrap();
    }
    assert_eq!(loader.begin(Object::new().into()).unwrap(), SAMPLE.len());
    assert!(loader.advance(2000).unwrap() < SAMPLE.len());
    let words_and_text = Array::from(&loader.finish().unwrap().instance(61.0, 9).unwrap());
    assert!(words_and_text.get(1).as_string().unwrap().contains("labelExample Ventile München"));
}

#[wasm_bindgen_test]
fn a_refusal_is_thrown_with_its_code() {
    let thrown = Loader::new(2e9).err().unwrap();
    assert_eq!(Reflect::get(&thrown, &"code".into()).unwrap(), "too-large");
}
