//! `#[pass(Source => Target, group)]`: a pass that consists of the passes of a pipeline.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{ImplItem, ItemImpl};

use super::header::{Language, Languages};

/// The items of its `impl Pass`. A side that is `_` takes its type out of `block`.
pub fn entry(languages: &Languages<'_>, block: &mut ItemImpl) -> syn::Result<TokenStream> {
    let has_passes = |item: &ImplItem| matches!(item, ImplItem::Fn(f) if f.sig.ident == "passes");
    if !block.items.iter().any(has_passes) {
        let message = "a group lists its passes; add `fn passes(&self) -> Pipeline`";
        return Err(syn::Error::new_spanned(&block.self_ty, message));
    }
    let source = side(languages.source, "Source", block)?;
    let target = side(languages.target, "Target", block)?;
    let framework = languages.framework();
    Ok(quote! {
        type Source = #source;
        type Target = #target;

        fn run(&mut self, program: #source) -> #framework::Result<#target> {
            self.passes().run(program)
        }

        fn inner_passes(&self) -> ::core::option::Option<#framework::Pipeline> {
            ::core::option::Option::Some(self.passes())
        }
    })
}

fn side(
    language: Option<Language<'_>>,
    name: &str,
    block: &mut ItemImpl,
) -> syn::Result<TokenStream> {
    if let Some(language) = language {
        return Ok(language.sort_type(&language.spec.root().name));
    }
    let is_stated = |item: &mut ImplItem| matches!(item, ImplItem::Type(ty) if ty.ident == name);
    let stated = block.items.extract_if(.., is_stated).next();
    match stated {
        Some(ImplItem::Type(syn::ImplItemType { ty, .. })) => Ok(quote!(#ty)),
        _ => {
            let message = format!("say what `_` stands for; add `type {name} = YourType;`");
            Err(syn::Error::new_spanned(&block.self_ty, message))
        }
    }
}
