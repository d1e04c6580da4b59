//! Values that a pipeline gives to code which never sees the pipeline: checkers, machines and parsers.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use crate::Pipeline;

thread_local! {
    static PROVIDED: RefCell<Vec<Rc<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The values of this type that the running pipeline [provides](Pipeline::provide), oldest first.
pub fn provided<T: Any + Clone>() -> Vec<T> {
    PROVIDED.with_borrow(|all| {
        all.iter()
            .filter_map(|each| each.downcast_ref().cloned())
            .collect()
    })
}

impl Pipeline {
    /// Lets everything that runs within the pipeline find `value` through [`provided`].
    pub fn provide(mut self, value: impl Any) -> Pipeline {
        self.provided.push(Rc::new(value));
        self
    }

    /// Runs `body` with what the pipeline provides, as a pass or a checker that is run by hand needs.
    /// [`run`](Pipeline::run) and the driver do this themselves.
    pub fn enter<R>(&self, body: impl FnOnce() -> R) -> R {
        let _outer = Restore(PROVIDED.with_borrow(Vec::len));
        PROVIDED.with_borrow_mut(|all| all.extend(self.provided.iter().cloned()));
        body()
    }
}

struct Restore(usize);

impl Drop for Restore {
    fn drop(&mut self) {
        PROVIDED.with_borrow_mut(|all| all.truncate(self.0));
    }
}
