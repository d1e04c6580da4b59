//! Puts a pass together: its written methods, its generated ones, and `impl Pass`.

use std::collections::BTreeMap;

use heck::ToKebabCase;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Expr, FnArg, Ident, ImplItem, ImplItemFn, Item, ItemImpl, Lit, Meta, Type};

use super::body::{Body, InPass, WrittenCase};
use super::generate::{Caller, Generator};
use super::header::{Header, Language, Languages};
use super::route::{Route, Router};
use super::signature::{self, Context, Effects, Method, method_name, same_name};
use super::{group, marks, slips, trace};
use crate::errors::{Errors, nearest};
use crate::identifier::local;
use crate::spec::Shape;

pub fn expand(
    header: &Header,
    languages: &Languages<'_>,
    item: Item,
    errors: &Errors,
) -> syn::Result<TokenStream> {
    let mut block = match item {
        Item::Impl(block) if block.trait_.is_none() => block,
        _ => {
            return Err(syn::Error::new(
                Span::call_site(),
                "`#[pass]` goes on an `impl MyPass { … }` block; for a function, write `#[matching(…)]`",
            ));
        }
    };
    if header.is_group {
        let entry = group::entry(languages, &mut block)?;
        return Ok(assemble(header, languages, &block, &entry, Vec::new()));
    }
    let calls = calls_on_self(quote!(#block));
    let methods: Vec<Method> = functions(&mut block)
        .map(|function| {
            super::body::hoist_parameters(
                &mut function.sig,
                &mut function.block,
                languages,
                errors,
            );
            slips::mend(&mut function.sig, languages, errors);
            let mut method = signature::read(&mut function.sig, languages);
            marks::take_initial_values(function, &mut method, errors);
            method
        })
        .collect();
    let generator = languages.source.map(|source| Generator {
        router: Router {
            source,
            target: languages.target,
            methods: &methods,
            is_exhaustive: header.is_exhaustive,
            reached: Default::default(),
        },
        errors,
        env: header.env.as_ref(),
        pass: block.self_ty.span(),
        wanted: Default::default(),
        obstacles: Default::default(),
    });
    let generator = generator.as_ref();
    let is_misspelled =
        generator.is_some_and(|generator| has_misspelled_method(generator, &mut block, &calls));
    // A misspelled method is also a missing one, which need not be said.
    let unreported = Errors::default();
    let quiet = generator
        .filter(|_| is_misspelled)
        .map(|generator| generator.reporting_to(&unreported));
    let generator = quiet.as_ref().or(generator);

    let mut cases = Vec::new();
    for (function, method) in functions(&mut block).zip(&methods) {
        let marks = marks::take(function, errors);
        let pass = Some(InPass {
            generator,
            is_exhaustive: header.is_exhaustive || marks.is_exhaustive,
            cases: &mut cases,
        });
        Body {
            languages,
            errors,
            method,
            pass,
        }
        .rewrite(&function.sig, &mut function.block);
        match method.subject.as_ref().and_then(|subject| subject.name.as_ref()) {
            Some(subject) if header.is_traced || marks.is_traced => {
                trace::wrap(&mut function.block, method, subject, &languages.framework());
            }
            None if marks.is_traced => errors.at(&method.name, "`#[trace]` shows the node that a method takes first, and this one takes none; remove it"),
            _ => {}
        }
        if marks.shows_expansion {
            crate::show::expansion(&quote!(#function));
        }
    }
    let entry = match generator {
        Some(generator) => entry_from_language(generator, header),
        None => entry_from_value(
            languages.target.expect("a header names a language"),
            header,
            &mut block,
            &methods,
            errors,
        )?,
    };
    if let Some(generator) = generator {
        let walks = called_methods(generator, &calls);
        block.items.extend(
            walks
                .into_iter()
                .chain(generator.definitions())
                .map(ImplItem::Verbatim),
        );
    }
    Ok(assemble(header, languages, &block, &entry, cases))
}

/// The block and its `impl Pass`.
fn assemble(
    header: &Header,
    languages: &Languages<'_>,
    block: &ItemImpl,
    entry: &TokenStream,
    cases: Vec<WrittenCase>,
) -> TokenStream {
    let framework = languages.framework();
    let (name, summary) = (pass_name(header, &block.self_ty), summary(block));
    let (generics, _, bounds) = block.generics.split_for_impl();
    let (pass, count) = (&block.self_ty, cases.len());
    let cases = (cases.iter()).map(|WrittenCase { method, pattern }| quote!((#method, #pattern)));
    quote! {
        const _: () = {
            ::std::thread_local! {
                static __FIRED: [::core::cell::Cell<u64>; #count] = const { [const { ::core::cell::Cell::new(0) }; #count] };
            }

            #[allow(dead_code)]
            fn __count_case(index: ::core::primitive::usize) {
                __FIRED.with(|fired| fired[index].set(fired[index].get() + 1));
            }

            #block

            impl #generics #framework::Pass for #pass #bounds {
                const NAME: &'static str = #name;
                const SUMMARY: &'static str = #summary;

                #entry

                fn cases() -> ::std::vec::Vec<#framework::Case> {
                    __FIRED.with(|fired| #framework::__private::cases(&[#(#cases),*], fired))
                }
            }
        };
    }
}

fn functions(block: &mut ItemImpl) -> impl Iterator<Item = &mut ImplItemFn> {
    block.items.iter_mut().filter_map(|item| match item {
        ImplItem::Fn(function) => Some(function),
        _ => None,
    })
}

/// Each `name` in a `self.name(…)` or a `Self::name`, with the place of its first use.
fn calls_on_self(tokens: TokenStream) -> BTreeMap<String, Span> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut calls = BTreeMap::new();
    for start in (0..tokens.len()).rev() {
        match &tokens[start..] {
            [TokenTree::Group(group), ..] => calls.extend(calls_on_self(group.stream())),
            [
                TokenTree::Ident(_),
                TokenTree::Punct(dot),
                TokenTree::Ident(name),
                TokenTree::Group(_),
                ..,
            ] if dot.as_char() == '.' && is_self(&tokens[start]) => {
                calls.insert(name.unraw().to_string(), name.span());
            }
            [
                TokenTree::Ident(ty),
                TokenTree::Punct(_),
                TokenTree::Punct(_),
                TokenTree::Ident(name),
                ..,
            ] if ty == "Self" => {
                calls.insert(name.unraw().to_string(), name.span());
            }
            _ => {}
        }
    }
    calls
}

/// A continuation that is handed the pass calls it `this`.
fn is_self(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(name) if name == "self" || name == "this")
}

/// Asks for the generated methods that written code calls, and gives the `each_` and `walk_` ones.
fn called_methods(generator: &Generator<'_>, calls: &BTreeMap<String, Span>) -> Vec<TokenStream> {
    let router = &generator.router;
    let call = |name: &Ident| {
        let is_written = router
            .methods
            .iter()
            .any(|method| same_name(&method.name, name));
        calls.get(&name.unraw().to_string()).filter(|_| !is_written)
    };
    let mut walks = Vec::new();
    for nonterminal in &router.source.spec.nonterminals {
        let sort = &nonterminal.name;
        let key = (sort.clone(), router.default_output(sort));
        if call(&method_name("", sort)).is_some() && router.route(&key).is_some() {
            generator.want(&key);
        }
        let name = method_name("each_", sort);
        if let Some(&at) = call(&name).filter(|_| router.route(&key).is_some()) {
            walks.push(generator.list_definition(name, &key, at));
        }
        let name = method_name("walk_", sort);
        if let Some(&at) = call(&name) {
            let method = router
                .main_method(sort)
                .cloned()
                .unwrap_or_else(|| generator.method(&key));
            walks.push(generator.walk_definition(&Method { name, ..method }, at));
        }
    }
    walks
}

/// A method that nothing calls, and that generated cases would call under a name close to its own.
fn has_misspelled_method(
    generator: &Generator<'_>,
    block: &mut ItemImpl,
    calls: &BTreeMap<String, Span>,
) -> bool {
    let router = &generator.router;
    let mut found = false;
    for (function, method) in functions(block).zip(router.methods) {
        let Some(sort) = method.subject.as_ref().map(|subject| &subject.sort) else {
            continue;
        };
        let (name, usual) = (&method.name, method_name("", sort));
        let is_routed = matches!(
            router.route(&(sort.clone(), method.output.clone())),
            Some(Route::Written(routed)) if routed.name == *name
        );
        let is_used = is_routed
            || calls.contains_key(&name.unraw().to_string())
            || !matches!(function.vis, syn::Visibility::Inherited);
        let is_node = router.source.spec.nonterminal(sort).is_some() && method.receiver.is_some();
        let is_meant =
            method.output.as_ref() == Some(sort) || nearest(&name.to_string(), [&usual]).is_some();
        if is_node && !is_used && is_meant && router.main_method(sort).is_none() {
            generator.errors.at(name, format!("nothing calls `{name}`; generated cases look for a method that is named after its nonterminal, so write `{usual}`"));
            found = true;
        }
    }
    found
}

fn entry_from_language(generator: &Generator<'_>, header: &Header) -> TokenStream {
    let Router { source, target, .. } = generator.router;
    let from = &header.start(source.spec, generator.errors);
    let to = match header.start {
        Some(_) => generator.router.default_output(from),
        None => target.map(|target| target.spec.root().name.clone()),
    };
    let to = to.as_ref();
    let key = (from.clone(), to.cloned());
    let (source_type, framework) = (source.sort_type(from), source.path);
    let program = local("program");
    let root = match generator.router.route(&key) {
        Some(Route::Written(method)) => method.clone(),
        _ => generator.method(&key),
    };
    let extra = root.effects.extra.clone().filter(|_| to.is_none());
    let caller = Method {
        name: Ident::new("run", Span::call_site()),
        receiver: Some(Default::default()),
        effects: Effects {
            contexts: root.effects.contexts.clone(),
            extra: extra.clone(),
            can_fail: true,
        },
        ..root.clone()
    };
    let signature = format!(
        "fn {}(&mut self, node: {from}){}",
        method_name("", from),
        to.map_or(String::new(), |to| format!(" -> {to}"))
    );
    let shapes = (Shape::Sort(from.clone()), to.cloned().map(Shape::Sort));
    let contexts = &root.effects.contexts;
    let unset = contexts.iter().find(|context| context.initial.is_none());
    let problem = match (unset, &root.effects.extra) {
        (Some(context), _) => Some(format!(
            "nothing gives `{}` its first value; put `#[initial(value)]` before that parameter",
            context.name
        )),
        (None, Some(_)) if to.is_some() => Some(format!(
            "nothing takes the second result; write `{signature}` that takes it with `rec!(child, extra)`"
        )),
        _ if !generator.router.converts(&shapes.0, shapes.1.as_ref()) => {
            Some(format!("this pass has nowhere to start; add `{signature}`"))
        }
        _ => None,
    };
    let result = match (problem, &extra) {
        (Some(problem), _) => {
            let at = unset.map_or(generator.pass, |context| context.name.span());
            generator.errors.at_span(at, problem);
            quote!(::core::unreachable!())
        }
        // The whole result is the root's own, so it need not be one that combines.
        (None, Some(_)) => {
            if generator.router.main_method(from).is_none() {
                generator.want(&key);
            }
            let (name, question) = (&root.name, root.effects.can_fail.then(|| quote!(?)));
            let borrow = root.borrows_subject().then(|| quote!(&));
            let contexts = contexts.iter().map(|context| &context.name);
            quote!(self.#name(#borrow #program, #(#contexts),*) #question)
        }
        (None, None) => {
            let caller = Caller::new(&caller, generator.pass);
            generator.translate(caller, &shapes.0, shapes.1.as_ref(), quote!((&#program)))
        }
    };
    let target_type = generator.result_type(&caller);
    let initial_values = contexts.iter().filter_map(|Context { name, ty, initial }| {
        initial
            .as_ref()
            .map(|value| quote!(let #name: #ty = #value;))
    });
    quote! {
        type Source = #source_type;
        type Target = #target_type;

        #[allow(unreachable_code, unused_variables, clippy::all)]
        fn run(&mut self, #program: #source_type) -> #framework::__framework::Result<#target_type> {
            #(#initial_values)*
            ::core::result::Result::Ok(#result)
        }
    }
}

/// A pass from a plain value starts at the method that is named after the target's root.
fn entry_from_value(
    target: Language<'_>,
    header: &Header,
    block: &mut ItemImpl,
    methods: &[Method],
    errors: &Errors,
) -> syn::Result<TokenStream> {
    let (root, pass) = (&header.start(target.spec, errors), block.self_ty.span());
    let name = method_name("", root);
    let entry = functions(block)
        .zip(methods)
        .find(|(_, method)| same_name(&method.name, &name));
    let input = entry.and_then(|(function, method)| {
        match function.sig.inputs.iter().collect::<Vec<_>>()[..] {
            [FnArg::Receiver(_), FnArg::Typed(input)] => {
                Some((input.ty.clone(), method.effects.can_fail))
            }
            _ => None,
        }
    });
    let Some((input, can_fail)) = input else {
        return Err(syn::Error::new(
            pass,
            format!(
                "this pass has nowhere to start; add `fn {name}(&mut self, input: YourType) -> {root}`"
            ),
        ));
    };
    let (path, question) = (target.path, can_fail.then(|| quote!(?)));
    Ok(quote! {
        type Source = #input;
        type Target = #path::#root;

        #[allow(clippy::needless_question_mark)]
        fn run(&mut self, input: #input) -> #path::__framework::Result<#path::#root> {
            ::core::result::Result::Ok(self.#name(input) #question)
        }
    })
}

fn pass_name(header: &Header, pass: &Type) -> String {
    match (&header.name, pass) {
        (Some(name), _) => name.value(),
        (None, Type::Path(ty)) => ty
            .path
            .segments
            .last()
            .map(|last| last.ident.to_string().to_kebab_case())
            .unwrap_or_default(),
        (None, other) => quote!(#other).to_string(),
    }
}

/// The first paragraph of the doc comment on the `impl`.
fn summary(block: &ItemImpl) -> String {
    let lines = block
        .attrs
        .iter()
        .filter_map(|attribute| match &attribute.meta {
            Meta::NameValue(doc) if doc.path.is_ident("doc") => match &doc.value {
                Expr::Lit(syn::ExprLit {
                    lit: Lit::Str(line),
                    ..
                }) => Some(line.value().trim().to_string()),
                _ => None,
            },
            _ => None,
        });
    lines
        .take_while(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}
