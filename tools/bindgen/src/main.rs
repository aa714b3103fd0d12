//! Runs wasm-bindgen as a library, so that `Cargo.lock` keeps it in step with the bindings.

/// In wasm a panic is a trap, and nobody sees its message. So these functions trap at once, and what would have put the
/// message together is dropped.
fn panics(function: &str) -> bool {
    let is_in = |library: &str, parts: &[&str]| {
        function.starts_with(library) && parts.iter().any(|part| function.contains(part))
    };
    is_in("core", &["::panicking::", "_fail", "::panic_already_", "::panic_on_ord"])
        || is_in("alloc", &["::capacity_overflow", "::handle_error", "::handle_alloc_error", "_failed"])
        || is_in("std", &["::panic_access_error"])
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [wasm, folder] = arguments.as_slice() else {
        return Err("usage: bindgen WASM FOLDER".into());
    };
    let mut output = wasm_bindgen_cli_support::Bindgen::new()
        .input_path(wasm)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .out_name("core")
        .generate_output()?;
    for function in output.wasm_mut().funcs.iter_mut().filter(|function| function.name.as_deref().is_some_and(panics)) {
        let mut body = function.kind.unwrap_local_mut().builder_mut().func_body();
        body.instrs_mut().clear();
        body.unreachable();
    }
    output.emit(folder)?;
    Ok(())
}
