//! A real client, set up with the manual's own lines.

use std::path::Path;
use std::time::Duration;
use std::{env, fs};

use crate::support::{LANGX, folder, has, project};

#[test]
fn neovim_gets_errors_completion_hover_definitions_and_an_outline() {
    if !has("nvim") {
        return;
    }
    let manual = fs::read_to_string(project("docs/editors.md")).unwrap();
    let init = manual.split("```lua").nth(1).unwrap().split("```").next().unwrap();
    let folder = folder(&[
        ("init.lua", init.as_bytes()),
        ("main.lx", "import \"lib.lx\";\nprint (\"😀\", doubel 2);\n".as_bytes()),
        ("lib.lx", b"// Twice as much.\nfun double (x) { x + x }\n"),
        ("twice.ae", "let twice f x = f (f x) in\ntwice succ zero\n".as_bytes()),
        (
            "own.machine",
            "extends modern\nrule DUP (DUP : c, e, v : s) → (c, e, v : v : s)\n".as_bytes(),
        ),
    ]);
    let others = env::split_paths(&env::var_os("PATH").unwrap()).collect::<Vec<_>>();
    let path = [Path::new(LANGX).parent().unwrap().into()].into_iter().chain(others);
    let output = assert_cmd::Command::new("nvim")
        .args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S"])
        .arg(project("tests/lsp/student.lua"))
        .current_dir(&folder)
        .env("PATH", env::join_paths(path).unwrap())
        .envs(
            ["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.path())),
        )
        .timeout(Duration::from_secs(300))
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "done\n", "{output:?}");
}
