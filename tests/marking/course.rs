//! The week in `examples/course`, as the manual goes through it.

use std::fs;

use crate::support::{langx_in, project};

#[test]
fn the_manual_tells_the_truth() {
    let (manual, course) =
        (fs::read_to_string(project("docs/teaching.md")).unwrap(), project("examples/course"));
    assert!(manual.contains(&fs::read_to_string(course.join("course.machine")).unwrap()));
    let session = manual.split("```console\n").nth(1).unwrap().split("```").next().unwrap();
    let commands: Vec<_> =
        session.split("$ langx ").skip(1).map(|it| it.split_once('\n').unwrap()).collect();
    assert_eq!(commands.len(), 2);
    for (command, printed) in commands {
        let ran = langx_in(&course, &command.split(' ').collect::<Vec<_>>(), b"");
        assert_eq!((ran.code, &*ran.err, &*ran.out.replace('\\', "/")), (1, "", printed));
    }
}
