//! Writes the cases and methods that a pass leaves out.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Ident, Type};

use super::coverage::{Head, Test, uncovered};
use super::entering;
use super::lower::subject;
use super::pattern::{Form, Recursion};
use super::route::{Case, Key, Route, Router};
use super::signature::{Context, Method, Subject, method_name, same_name};
use crate::errors::Errors;
use crate::spec::{BUILT_IN, Production, Shape};

pub struct Generator<'a> {
    pub router: Router<'a>,
    pub errors: &'a Errors,
    pub env: Option<&'a Ident>,
    /// Where a mistake is reported if no written method has it.
    pub pass: Span,
    /// The generated methods that are called so far.
    pub wanted: RefCell<Vec<Key>>,
    /// Why the case that is being generated has to be written instead.
    pub obstacles: RefCell<BTreeSet<String>>,
}

/// The method that generated code stands in.
#[derive(Clone, Copy)]
pub struct Caller<'a> {
    pub method: &'a Method,
    /// Where its mistakes are reported.
    pub at: Span,
    /// Whether `extra` is in scope, to take the children's extra results.
    pub collects: bool,
    /// The production whose case is being generated, if one is.
    pub case: Option<&'a Production>,
}

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

fn these_cases(count: usize) -> &'static str {
    if count == 1 {
        "this case"
    } else {
        "these cases"
    }
}

/// A type that is known by its name alone, since it is no alias.
fn built_in(ty: &Type) -> Option<&Ident> {
    let Type::Path(ty) = ty else { return None };
    ty.path
        .get_ident()
        .filter(|name| BUILT_IN.iter().any(|each| name == each))
}

/// Declares `extra`, if the method returns one.
fn start_extra(method: &Method) -> Option<TokenStream> {
    let (extra, ty) = (local("extra"), method.effects.extra.as_ref()?);
    let start = quote_spanned!(syn::spanned::Spanned::span(ty)=> <#ty as ::core::default::Default>::default());
    Some(quote!(#[allow(unused_mut)] let mut #extra = #start;))
}

/// The method's result, from the node that it built.
fn finish(method: &Method, node: TokenStream) -> TokenStream {
    let extra = local("extra");
    let result = match (&method.output, &method.effects.extra) {
        (Some(_), Some(_)) => quote!((#node, #extra)),
        (None, Some(_)) => quote!(#extra),
        (_, None) => node,
    };
    if method.effects.can_fail {
        quote!(::core::result::Result::Ok(#result))
    } else {
        result
    }
}

impl<'a> Generator<'a> {
    pub fn reporting_to(&self, errors: &'a Errors) -> Generator<'a> {
        let router = Router {
            reached: RefCell::default(),
            ..self.router
        };
        Generator {
            router,
            errors,
            env: self.env,
            pass: self.pass,
            wanted: RefCell::default(),
            obstacles: RefCell::default(),
        }
    }

    fn framework(&self) -> TokenStream {
        let path = self.router.source.path;
        quote!(#path::__framework)
    }

    /// The generated method for `key`.
    pub fn method(&self, key: &Key) -> Method {
        let (from, to) = key;
        let usual = method_name("", from);
        let is_free = !self
            .router
            .methods
            .iter()
            .any(|method| same_name(&method.name, &usual));
        let name = match to {
            _ if is_free && *to == self.router.default_output(from) => usual,
            Some(to) => method_name(&format!("{}_to_", method_name("generated_", from)), to),
            None => method_name("generated_visit_", from),
        };
        Method {
            name,
            receiver: Some(Default::default()),
            can_change_pass: true,
            subject: Some(Subject {
                name: Some(local("node")),
                sort: from.clone(),
                is_borrowed: false,
            }),
            output: to.clone(),
            splices: false,
            effects: self.router.effects(key),
        }
    }

    pub fn want(&self, key: &Key) {
        if !self.wanted.borrow().contains(key) {
            self.wanted.borrow_mut().push(key.clone());
        }
    }

    /// Every method that was wanted, and those that they want in turn.
    pub fn definitions(&self) -> Vec<TokenStream> {
        let mut definitions = Vec::new();
        while let Some(key) = { self.wanted.borrow().get(definitions.len()).cloned() } {
            definitions.push(self.definition(
                &self.method(&key),
                self.pass,
                self.router.is_exhaustive,
            ));
        }
        definitions
    }

    /// A method with `method`'s signature and only generated cases.
    pub fn definition(&self, method: &Method, at: Span, is_exhaustive: bool) -> TokenStream {
        let Subject {
            sort, is_borrowed, ..
        } = method.subject.as_ref().expect("it maps a nonterminal");
        let (node, subject, framework) = (local("node"), subject(), self.framework());
        let (input, borrow) = (
            self.router.source.sort_type(sort),
            is_borrowed.then(|| quote!(&)),
        );
        let cases = self.cases(
            Caller {
                method,
                at,
                collects: false,
                case: None,
            },
            None,
            is_exhaustive,
        );
        let body = quote!({ let #subject: &#input = &#node; #cases });
        let body = entering::enter(&framework, method, &node, self.env, &body);
        self.function(method, quote!(#node: #borrow #input), body)
    }

    /// A method that takes a list along the route for `key`.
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
        let list = |sort: &Ident| Shape::List(Box::new(Shape::Sort(sort.clone())));
        let caller = Caller {
            method: &method,
            at,
            collects: method.effects.extra.is_some(),
            case: None,
        };
        let (nodes, input) = (local("nodes"), self.router.source.sort_type(&key.0));
        let value = self.convert(
            caller,
            &list(&key.0),
            key.1.as_ref().map(list).as_ref(),
            quote!(#nodes),
        );
        let (start, finish) = (start_extra(&method), finish(&method, quote!(#nodes)));
        self.function(
            &method,
            quote!(#nodes: &[#input]),
            quote!(#start let #nodes = #value; #finish),
        )
    }

    fn function(&self, method: &Method, subject: TokenStream, body: TokenStream) -> TokenStream {
        let (name, receiver, framework) = (&method.name, &method.receiver, self.framework());
        let contexts = method
            .effects
            .contexts
            .iter()
            .map(|Context { name, ty, .. }| quote!(#name: #ty));
        let mut result = self.result_type(method);
        if method.effects.can_fail {
            result = quote!(#framework::Result<#result>);
        }
        quote! {
            #[allow(unused, clippy::all)]
            fn #name(&mut #receiver, #subject, #(#contexts),*) -> #result { #body }
        }
    }

    /// What `method` returns when it does not fail.
    pub fn result_type(&self, method: &Method) -> TokenStream {
        let node = method
            .output
            .as_ref()
            .zip(self.router.target)
            .map(|(sort, target)| target.sort_type(sort));
        let node = node.map(|node| {
            if method.splices {
                quote!(::std::vec::Vec<#node>)
            } else {
                node
            }
        });
        match (node, &method.effects.extra) {
            (Some(node), Some(extra)) => quote!((#node, #extra)),
            (None, None) => quote!(()),
            (node, extra) => quote!(#node #extra),
        }
    }

    /// A `match` on the subject for every production that the `written` cases do not cover.
    pub fn cases(
        &self,
        caller: Caller<'_>,
        written: Option<&[Test<'_>]>,
        is_exhaustive: bool,
    ) -> TokenStream {
        let method = caller.method;
        let sort = &method.subject.as_ref().expect("it maps a nonterminal").sort;
        let (language, nonterminal) = (self.router.source, self.router.nonterminal(sort));
        let (mut arms, mut missing) = (Vec::new(), Vec::new());
        let mut obstructed = BTreeMap::<String, Vec<String>>::new();
        for production in &nonterminal.productions {
            let any = Head::Form(Form {
                language,
                nonterminal,
                production,
                may_be_included: false,
            })
            .any();
            let Some(example) = uncovered(written.unwrap_or_default(), &any) else {
                continue;
            };
            match self.router.case(production, method.output.as_ref()) {
                Ok(_) if is_exhaustive && !nonterminal.is_record => {
                    missing.push((example.show(), "`exhaustive` asks for it".to_string()));
                }
                Ok(case) => arms.push(self.arm(caller, production, &case)),
                Err(reason) => missing.push((example.show(), reason)),
            }
            for obstacle in self.obstacles.take() {
                obstructed.entry(obstacle).or_default().push(example.show());
            }
        }
        for (obstacle, patterns) in obstructed {
            let cases: String = patterns
                .iter()
                .map(|pattern| format!("\n    {pattern} => …,"))
                .collect();
            let these = these_cases(patterns.len());
            self.errors
                .at_span(caller.at, format!("{obstacle}, or write {these}:{cases}"));
        }
        if !missing.is_empty() {
            self.errors.at_span(
                caller.at,
                self.missing_cases(method, sort, &missing, written.is_some()),
            );
        }
        let subject = subject();
        quote!(match #subject.form() {
            #(#arms)*
            #[allow(unreachable_patterns)]
            _ => ::core::unreachable!(),
        })
    }

    fn missing_cases(
        &self,
        method: &Method,
        sort: &Ident,
        missing: &[(String, String)],
        has_match: bool,
    ) -> String {
        let cases: String = missing
            .iter()
            .map(|(pattern, reason)| format!("\n    {pattern} => …,  // {reason}"))
            .collect();
        let these = these_cases(missing.len());
        let (name, language) = (&method.name, &self.router.source.spec.name);
        if has_match {
            return format!("`{name}` lacks {these}, which cannot be generated:{cases}");
        }
        if name.to_string().starts_with("walk_") {
            return format!(
                "`{name}` cannot be generated; match on the node instead, with {these}:{cases}"
            );
        }
        let (name, result) = (
            method_name("", sort),
            method
                .output
                .as_ref()
                .map_or(String::new(), |to| format!(" -> {to}")),
        );
        format!(
            "this pass lacks a method for {language}'s `{sort}`; add `fn {name}(&mut self, node: {sort}){result}` that matches on `node`, with {these}:{cases}"
        )
    }

    fn arm(&self, caller: Caller<'_>, production: &Production, case: &Case<'_>) -> TokenStream {
        let method = caller.method;
        let sort = &method.subject.as_ref().expect("it maps a nonterminal").sort;
        let caller = Caller {
            collects: method.effects.extra.is_some(),
            case: Some(production),
            ..caller
        };
        let name = |field: &Ident| {
            let name = format_ident!("_{}", field, span = Span::mixed_site());
            quote!(#name)
        };
        let names: Vec<_> = production
            .fields
            .iter()
            .map(|field| name(&field.name))
            .collect();
        let pattern =
            self.router
                .nonterminal(sort)
                .form_of(&self.router.source.prefix(), production, &names);
        let fields = || production.fields.iter().zip(&case.shapes);
        let is_shared = method
            .output
            .as_ref()
            .is_some_and(|to| self.router.is_same_type(sort, to))
            && !production.is_inclusion
            && fields().all(|(field, to)| self.is_unchanged(&field.shape, to.as_ref()));
        let mut values: Vec<_> = (fields().zip(&names))
            .map(|((field, to), name)| {
                let value = self.convert(caller, &field.shape, to.as_ref(), name.clone());
                quote!(let #name = #value;)
            })
            .collect();
        let mut node = match (case.builds, self.router.target) {
            _ if is_shared => {
                values.clear();
                let (subject, ty) = (subject(), self.router.source.sort_type(sort));
                quote!(<#ty as ::core::clone::Clone>::clone(#subject))
            }
            (Some((owner, counterpart)), Some(target)) => {
                let fields: Vec<_> = counterpart
                    .fields
                    .iter()
                    .map(|field| name(&field.name))
                    .collect();
                let (ty, form) = (
                    target.sort_type(&owner.name),
                    owner.form_of(&target.prefix(), counterpart, &fields),
                );
                quote!(::core::convert::Into::into(<#ty as ::core::convert::From<_>>::from(#form)))
            }
            _ if method.output.is_some() => names[0].clone(),
            _ => quote!(()),
        };
        if method.splices {
            node = quote!(::std::vec![#node]);
        }
        let (start, finish) = (start_extra(method), finish(method, node));
        quote!(#pattern => { #start #(#values)* #finish })
    }

    fn is_unchanged(&self, from: &Shape, to: Option<&Shape>) -> bool {
        let keys = Router::keys(from, to).unwrap_or_default();
        keys.iter()
            .all(|key| matches!(self.router.route(key), Some(Route::Unchanged)))
    }

    /// Translates what `value` refers to. The caller has checked that the shapes convert.
    pub fn convert(
        &self,
        caller: Caller<'_>,
        from: &Shape,
        to: Option<&Shape>,
        value: TokenStream,
    ) -> TokenStream {
        if self.is_unchanged(from, to) {
            return if to.is_some() {
                quote!(::core::clone::Clone::clone(#value))
            } else {
                quote!(())
            };
        }
        let (item, items) = (local("item"), local("items"));
        match (from, to) {
            (Shape::Sort(_), _) => {
                let route = self
                    .router
                    .route(&Router::keys(from, to).expect("checked").remove(0));
                self.follow(caller, route.expect("checked"), value, false)
            }
            (Shape::List(from), Some(Shape::List(to))) => {
                let route = match (&**from, &**to) {
                    (Shape::Sort(from), Shape::Sort(to)) => {
                        self.router.route(&(from.clone(), Some(to.clone())))
                    }
                    _ => None,
                };
                let add = match route {
                    Some(route @ Route::Written(Method { splices: true, .. })) => {
                        let many = self.follow(caller, route, quote!(#item), true);
                        quote!(::core::iter::Extend::extend(&mut #items, #many))
                    }
                    _ => {
                        let one = self.convert(caller, from, Some(to), quote!(#item));
                        quote!(#items.push(#one))
                    }
                };
                quote!({
                    let mut #items = ::std::vec::Vec::with_capacity(#value.len());
                    for #item in #value { #add; }
                    #items
                })
            }
            (Shape::Optional(from), Some(Shape::Optional(to))) => {
                let inner = self.convert(caller, from, Some(to), quote!(#item));
                quote!(match #value {
                    ::core::option::Option::Some(#item) => ::core::option::Option::Some(#inner),
                    ::core::option::Option::None => ::core::option::Option::None,
                })
            }
            (Shape::List(from) | Shape::Optional(from), _) => {
                let visit = self.convert(caller, from, None, quote!(#item));
                quote!(for #item in #value.iter() { #visit; })
            }
            (Shape::Tuple(from), _) => {
                let parts = from.iter().enumerate().map(|(index, from)| {
                    let to = if let Some(Shape::Tuple(to)) = to {
                        Some(&to[index])
                    } else {
                        None
                    };
                    let index = syn::Index::from(index);
                    self.convert(caller, from, to, quote!((&#value.#index)))
                });
                if to.is_some() {
                    quote!((#(#parts),*))
                } else {
                    quote!({ #(#parts;)* })
                }
            }
        }
    }

    fn follow(
        &self,
        caller: Caller<'_>,
        route: Route<'_>,
        value: TokenStream,
        in_list: bool,
    ) -> TokenStream {
        match route {
            Route::Unchanged => quote!(::core::clone::Clone::clone(#value)),
            Route::Included(inner) => {
                let inner = self.follow(caller, *inner, value, false);
                quote!(::core::convert::Into::into(#inner))
            }
            Route::Written(method) if method.splices && !in_list => {
                let name = &method.name;
                let case = caller.case.map_or("this case".to_string(), |case| {
                    format!("`{}`", case.pattern())
                });
                self.refuse(caller.at, format!("`{name}` returns any number of nodes, but {case} has room for one; write that case, call `{name}` in it, and make one node of them"))
            }
            Route::Written(method) => self.call(caller, method, value),
            Route::Generated(key) => {
                self.want(&key);
                self.call(caller, &self.method(&key), value)
            }
        }
    }

    fn refuse(&self, at: Span, message: String) -> TokenStream {
        self.errors.at_span(at, message);
        quote!(::core::unreachable!())
    }

    /// Within a generated case, the error waits until it can list every case that has it.
    fn refuse_call(&self, caller: Caller<'_>, obstacle: String) -> TokenStream {
        if caller.case.is_none() {
            return self.refuse(caller.at, obstacle);
        }
        self.obstacles.borrow_mut().insert(obstacle);
        quote!(::core::unreachable!())
    }

    fn call(&self, caller: Caller<'_>, callee: &Method, value: TokenStream) -> TokenStream {
        let (own, name) = (&caller.method.name, &callee.name);
        let mut arguments = vec![match &callee.subject {
            Some(Subject {
                is_borrowed: true, ..
            }) => value,
            _ => quote!(::core::clone::Clone::clone(#value)),
        }];
        for needed in &callee.effects.contexts {
            let Some(Context {
                name: context, ty, ..
            }) = caller
                .method
                .effects
                .contexts
                .iter()
                .find(|each| each.is(needed))
            else {
                let needed = &needed.name;
                let obstacle = format!(
                    "generated code in `{own}` calls `{name}`, which needs `{needed}`; give `{own}` a parameter `{needed}`"
                );
                return match caller.case {
                    Some(_) => self.refuse_call(caller, obstacle),
                    None => self.refuse(
                        caller.at,
                        format!("{obstacle}, or call `{name}` yourself and pass one"),
                    ),
                };
            };
            if let Some((given, wanted)) = built_in(ty).zip(built_in(&needed.ty))
                && given != wanted
            {
                return self.refuse(given.span(), format!("`{context}` is handed on to `{name}`, which takes it as `{wanted}`; write one type in both"));
            }
            // If other types differ, Rust says so at the caller's parameter.
            let at = Span::call_site().located_at(context.span());
            arguments.push(match &needed.ty {
                Type::Reference(syn::TypeReference { mutability, .. }) => {
                    quote_spanned!(at=> &#mutability *#context)
                }
                _ => quote_spanned!(at=> ::core::clone::Clone::clone(&#context)),
            });
        }
        if callee.effects.can_fail && !caller.method.effects.can_fail {
            return self.refuse_call(caller, format!("generated code in `{own}` calls `{name}`, which can fail; let `{own}` return a `Result`"));
        }
        let (receiver, question) = (
            &caller.method.receiver,
            callee.effects.can_fail.then(|| quote!(?)),
        );
        let call = quote!(#receiver.#name(#(#arguments),*) #question);
        let Some(ty) = &callee.effects.extra else {
            return call;
        };
        if !caller.collects {
            let ty = quote!(#ty).to_string().replace(' ', "");
            let message = match caller.case {
                Some(_) => format!(
                    "a generated case of `{own}` would drop the `{ty}` that `{name}` returns, which `rec!(node, extra)` takes; let `{own}` return it too"
                ),
                None => format!(
                    "this would drop the `{ty}` that `{name}` returns; take it with `rec!(node, extra)`"
                ),
            };
            return self.refuse_call(caller, message);
        }
        let (framework, node, more, extra) = (
            self.framework(),
            local("node"),
            local("more"),
            local("extra"),
        );
        let combine = quote!(<#ty as #framework::Combine>::combine(&mut #extra, #more));
        match callee.output {
            Some(_) => quote!({ let (#node, #more) = #call; #combine; #node }),
            None => quote!({ let #more = #call; #combine; }),
        }
    }

    /// The statement that rebinds the variable of a `rec!` to its translation.
    pub fn recursion(&self, method: &Method, recursion: &Recursion) -> TokenStream {
        let Recursion {
            name,
            mutability,
            extra: pattern,
            shape,
            counterpart,
        } = recursion;
        let router = &self.router;
        let is_visit = method.output.is_none()
            && shape
                .sorts()
                .iter()
                .all(|sort| router.default_output(sort).is_none());
        let usual = shape.map(&|sort| router.default_output(sort).unwrap_or(sort.clone()));
        let to = counterpart
            .as_ref()
            .filter(|to| router.converts(shape, Some(to)))
            .unwrap_or(&usual);
        let to = Some(to).filter(|_| !is_visit);
        if !router.converts(shape, to) {
            let error = self.refuse(name.span(), format!("nothing says what a `{shape}` becomes; write a method for it, or bind `{name}` without `rec!`"));
            return quote!(let #mutability #name = #error;);
        }
        let caller = Caller {
            method,
            at: name.span(),
            collects: is_visit || pattern.is_some(),
            case: None,
        };
        let value = self.convert(caller, shape, to, quote!((&#name)));
        let extra = local("extra");
        let mut keys = Router::keys(shape, to).into_iter().flatten();
        let ty = keys
            .find_map(|key| self.extra_of(router.route(&key)?))
            .map_or(quote!(()), |ty| quote!(#ty));
        let start = quote!(#[allow(unused_mut)] let mut #extra = <#ty as ::core::default::Default>::default(););
        match pattern {
            _ if is_visit => quote!(let #mutability #name = { #start #value; #extra };),
            Some(pattern) => {
                quote!(let (#mutability #name, #pattern) = { #start (#value, #extra) };)
            }
            None => quote!(let #mutability #name = #value;),
        }
    }

    fn extra_of(&self, route: Route<'_>) -> Option<Type> {
        match route {
            Route::Written(method) => method.effects.extra.clone(),
            Route::Generated(key) => self.router.effects(&key).extra,
            Route::Included(inner) => self.extra_of(*inner),
            Route::Unchanged => None,
        }
    }
}
