//! Whole methods: those that nobody wrote, and `walk_…` and `each_…`.
//!
//! ```text
//! called                   generated
//! self.stmt(s)             fn stmt(&mut self, node: Stmt) -> Stmt { self.__borrowing_stmt(&node) }
//!                          fn __borrowing_stmt(&mut self, node: &Stmt) -> Stmt { every case }
//! self.walk_stmt(s)        fn walk_stmt(&mut self, node: Stmt) -> Stmt { every case }
//! self.each_stmt(&list)    fn each_stmt(&mut self, nodes: &[Stmt]) -> Vec<Stmt> { a loop }
//! ```

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Ident;

use super::results::{finish, start_extra};
use super::{Caller, Generator, borrowing_name};
use crate::identifier::local;
use crate::pass::entering;
use crate::pass::lower::subject;
use crate::pass::route::{Key, Route};
use crate::pass::signature::{Context, Method};
use crate::spec::Shape;

impl Generator<'_> {
    /// Every method that was wanted, and those that they want in turn.
    pub fn definitions(&self) -> Vec<TokenStream> {
        let mut definitions = Vec::new();
        let wanted = |index: usize| self.wanted.borrow().get(index).cloned();
        while let Some(key) = wanted(definitions.len()) {
            definitions.push(self.definitions_for(&key));
        }
        definitions
    }

    /// Written code hands over its node, and generated code lends it, which saves a clone.
    fn definitions_for(&self, key: &Key) -> TokenStream {
        let owning = self.method(key);
        let (borrowing, name) = (owning.borrowing(), borrowing_name(&owning));
        let (node, input) = (local("node"), self.router.source.sort_type(&key.0));
        let body = self.all_cases(&borrowing, self.pass, self.router.is_exhaustive);
        let inner = self.function(&name, &borrowing, quote!(#node: &#input), body);
        let contexts = owning.effects.contexts.iter().map(|context| &context.name);
        let receiver = &owning.receiver;
        let call = quote!(#receiver.#name(&#node, #(#contexts),*));
        let outer = self.function(&owning.name, &owning, quote!(#node: #input), call);
        quote!(#inner #outer)
    }

    /// A method with `method`'s signature and only generated cases.
    pub fn walk_definition(&self, method: &Method, at: Span) -> TokenStream {
        let (node, input) = (
            local("node"),
            self.router.source.sort_type(Caller::new(method, at).sort()),
        );
        let borrow = method.borrows_subject().then(|| quote!(&));
        let body = self.all_cases(method, at, false);
        self.function(&method.name, method, quote!(#node: #borrow #input), body)
    }

    fn all_cases(&self, method: &Method, at: Span, is_exhaustive: bool) -> TokenStream {
        let caller = Caller::new(method, at);
        let (node, subject) = (local("node"), subject());
        let input = self.router.source.sort_type(caller.sort());
        let cases = self.cases(caller, None, is_exhaustive);
        let body = quote!({ let #subject: &#input = &#node; #cases });
        entering::enter(&self.framework(), method, &node, self.env, &body)
    }

    /// A method that does to each item of a list what the method for `key` does to one.
    pub fn list_definition(&self, name: Ident, key: &Key, at: Span) -> TokenStream {
        let single = match self.router.route(key) {
            Some(Route::Written(method)) => method.clone(),
            _ => self.method(key),
        };
        let method = Method {
            name,
            splices: single.output.is_some(),
            ..single
        };
        let caller = Caller {
            collects: method.effects.extra.is_some(),
            ..Caller::new(&method, at)
        };
        let list = |sort: &Ident| Shape::List(Box::new(Shape::Sort(sort.clone())));
        let (from, to) = (list(&key.0), key.1.as_ref().map(list));
        let (nodes, input) = (local("nodes"), self.router.source.sort_type(&key.0));
        let translated = self.translate(caller, &from, to.as_ref(), quote!(#nodes));
        let (start, finish) = (start_extra(&method), finish(&method, quote!(#nodes)));
        let body = quote!(#start let #nodes = #translated; #finish);
        self.function(&method.name, &method, quote!(#nodes: &[#input]), body)
    }

    fn function(
        &self,
        name: &Ident,
        method: &Method,
        parameter: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let (receiver, framework) = (&method.receiver, self.framework());
        let contexts = method.effects.contexts.iter();
        let contexts = contexts.map(|Context { name, ty, .. }| quote!(#name: #ty));
        let mut result = self.result_type(method);
        if method.effects.can_fail {
            result = quote!(#framework::Result<#result>);
        }
        quote! {
            #[allow(unused, clippy::all)]
            fn #name(&mut #receiver, #parameter, #(#contexts),*) -> #result { #body }
        }
    }
}
