//! A thread that has ended holds nothing.

#![forbid(unsafe_code)]

use std::cell::RefCell;

use langx_front::Language;
use langx_runtime::Value;

use crate::allocator::on_a_new_thread;
use crate::value_of;

fn many_small_blocks() -> Value {
    value_of(Language::LangX, "map (fun (i) { (i, (i, i), [i]) }, range (0, 30000))")
}

#[track_caller]
fn assert_keeps_at_most(bytes: isize, work: fn()) {
    let usage = on_a_new_thread(work);
    assert!(usage.allocated > 2_000_000 && usage.kept <= bytes, "{} bytes kept", usage.kept);
}

#[test]
fn the_pool_ends_with_its_thread() {
    assert_keeps_at_most(1024, || drop(many_small_blocks()));
}

#[test]
fn a_value_may_outlast_the_pool() {
    struct Late(RefCell<Option<Value>>);

    impl Drop for Late {
        fn drop(&mut self) {
            let list = self.0.take().expect("a list");
            let wrapped: Vec<Value> =
                list.parts().take(50).map(|it| Value::product(vec![it])).collect();
            drop(list);
            assert_eq!(wrapped[7].parts().flat_map(|item| item.parts()).count(), 3);
        }
    }

    thread_local! {
        static LATE: Late = const { Late(RefCell::new(None)) };
    }
    // It is reached before the pool is, so it is destroyed after.
    assert_keeps_at_most(1024, || {
        LATE.with(|late| drop(late.0.replace(Some(many_small_blocks()))))
    });
}

#[test]
fn a_leaked_value_keeps_only_its_own_chunk() {
    assert_keeps_at_most(32 << 10, || {
        std::mem::forget(Value::product(vec![Value::NULLIST; 2]));
        drop(many_small_blocks());
    });
}
