//! A language's checker and machine: its own, or those of the language that it is lowered to.

use proc_macro2::TokenStream;
use quote::quote;

use super::paths::from_inside;
use crate::spec::Spec;
use crate::spec::options::Options;

/// The items of `impl Language`, and what they need beside it.
pub fn expand(spec: &Spec, options: &Options) -> (TokenStream, TokenStream) {
    let (root, private) = (&spec.root().name, quote!(__framework::__private));
    let pass = options.lowering.as_ref().map(from_inside);
    let lowering = match (&pass, options.fragment_of.as_ref().map(from_inside)) {
        (Some(pass), _) => Some((
            quote!(<#pass as __framework::Pass>::Target),
            quote!(__framework::Pass::run(&mut <#pass as ::core::default::Default>::default(), ::core::clone::Clone::clone(self))),
        )),
        (None, Some(language)) => Some((
            quote!(#language::#root),
            quote!(__framework::analysis::embed::<#language::#root>(self)),
        )),
        (None, None) => None,
    };
    let (verify, has_checker) = match (options.checker.as_ref().map(from_inside), &lowering) {
        (Some(checker), _) => (quote!(#checker), quote!(true)),
        (None, Some((target, _))) => (
            quote!(#private::verify_lowered),
            quote!(<#target as __framework::Language>::__HAS_CHECKER),
        ),
        (None, None) => (quote!(__framework::Syntax::check_scopes), quote!(false)),
    };
    let machine = match (options.machine.as_ref().map(from_inside), &lowering) {
        (Some(machine), _) => quote!(::core::option::Option::Some(#machine)),
        (None, Some(_)) => quote!(#private::lowered_machine()),
        (None, None) => quote!(::core::option::Option::None),
    };
    let lowered_through = pass.map(|pass| {
        let (own_checker, own_machine) = (options.checker.is_some(), options.machine.is_some());
        quote! {
            fn __lowered_through(service: #private::Service) -> ::std::vec::Vec<&'static str> {
                match service {
                    #private::Service::Checker if #own_checker => ::std::vec::Vec::new(),
                    #private::Service::Machine if #own_machine => ::std::vec::Vec::new(),
                    _ => #private::lowered_through::<#pass>(service),
                }
            }
        }
    });
    let items = quote! {
        const __HAS_CHECKER: ::core::primitive::bool = #has_checker;

        fn verify(&self) -> __framework::Result<()> {
            #verify(self)
        }

        fn machine() -> ::core::option::Option<__framework::Interpreter<Self>> {
            #machine
        }

        #lowered_through
    };
    let lowered = lowering.map(|(target, lower)| {
        quote! {
            impl #private::Lowered for #root {
                fn __lower(&self) -> __framework::Result<impl __framework::Language> {
                    #lower
                }

                fn __has_machine() -> ::core::primitive::bool {
                    <#target as __framework::Language>::machine().is_some()
                }
            }
        }
    });
    (items, lowered.unwrap_or_default())
}
