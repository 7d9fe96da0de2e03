//! How an item looks: its colour and transparency, its layers, and whether it is hidden.

use crate::graph::{Attribute, Instance, attr, entity};
use crate::words::{filled, plain, shorten};

pub(crate) const STYLED: Attribute = attr!(styled_item.item);
pub(crate) const STYLES: Attribute = attr!(styled_item.styles);

#[rustfmt::skip]
const NAMED_COLOURS: [(&str, u32); 8] = [
    ("red", 0xff0000), ("green", 0x00ff00), ("blue", 0x0000ff), ("yellow", 0xffff00),
    ("magenta", 0xff00ff), ("cyan", 0x00ffff), ("black", 0x000000), ("white", 0xffffff),
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Colour {
    pub rgb: u32,
    pub record: u32,
}

impl Colour {
    fn of(colour: Instance) -> Option<Self> {
        let channel = |which| Some((colour.get(which).number()?.clamp(0.0, 1.0) * 255.0).round() as u32);
        let rgb = if colour.is_a(entity!(colour_rgb)) {
            channel(attr!(colour_rgb.red))? << 16
                | channel(attr!(colour_rgb.green))? << 8
                | channel(attr!(colour_rgb.blue))?
        } else {
            let name = plain(colour.get(attr!(_.name)).brief_text()?.trim());
            NAMED_COLOURS.iter().find(|(known, _)| *known == name)?.1
        };
        Some(Self { rgb, record: colour.record })
    }

    pub fn text(self) -> String {
        format!("#{:06x}", self.rgb)
    }

    pub fn name(self, any: &Instance) -> Option<String> {
        filled(any.graph.at(self.record).get(attr!(_.name)).brief_text()).map(|name| shorten(&name))
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Look {
    pub surface: Option<Colour>,
    pub line: Option<Colour>,
    /// From 0, which is opaque, to 1.
    pub transparency: Option<f64>,
    pub is_hidden: bool,
}

impl Look {
    /// What this one leaves open comes from the other.
    pub fn over(self, under: Self) -> Self {
        Self {
            surface: self.surface.or(under.surface),
            line: self.line.or(under.line),
            transparency: self.transparency.or(under.transparency),
            is_hidden: self.is_hidden || under.is_hidden,
        }
    }

    pub fn colour(self, is_face: bool) -> Option<Colour> {
        if is_face { self.surface } else { self.line.or(self.surface) }
    }

    /// The item's own, wherever it is used.
    pub fn of(item: &Instance) -> Self {
        let (mut plain, mut overriding) = (Self::default(), Self::default());
        for styled in item.users(STYLED).filter(|styled| !is_for_one_use(styled)) {
            let look = if styled.is_a(entity!(over_riding_styled_item)) { &mut overriding } else { &mut plain };
            *look = Self::given_by(&styled).over(*look);
        }
        let look = overriding.over(plain);
        Self { is_hidden: look.is_hidden || is_hidden(item) || layers(item).iter().any(is_hidden), ..look }
    }

    pub fn given_by(styled: &Instance) -> Self {
        // A style holds other styles, and some writers nest them deeper than the standard has it.
        const MOST_STYLES: usize = 64;
        let inside = attr!(
            presentation_style_assignment.styles
                | surface_style_usage.style
                | surface_side_style.styles
                | surface_style_fill_area.fill_area
                | fill_area_style.fill_styles
                | surface_style_rendering_with_properties.properties
        );
        let (mut look, mut rendered) = (Self { is_hidden: is_hidden(styled), ..Self::default() }, None);
        let mut styles: Vec<Instance> = styled.get(STYLES).targets().take(MOST_STYLES).collect();
        for next in 0..MOST_STYLES {
            let Some(style) = styles.get(next).cloned() else { break };
            let colour = |which| style.follow(which).and_then(Colour::of);
            look.surface = look.surface.or(colour(attr!(fill_area_style_colour.fill_colour)));
            look.line = look.line.or(colour(attr!(curve_style.curve_colour)));
            rendered = rendered.or(colour(attr!(surface_style_rendering.surface_colour)));
            let transparency = style.get(attr!(surface_style_transparent.transparency)).number();
            look.transparency = look.transparency.or(transparency.map(|it| it.clamp(0.0, 1.0)));
            styles.extend(style.get(inside).targets().take(MOST_STYLES));
        }
        Self { surface: look.surface.or(rendered), ..look }
    }
}

/// Whether a style holds for one occurrence only.
pub(crate) fn is_for_one_use(styled: &Instance) -> bool {
    let of_a_use = |context: Instance| {
        !context.is_a(entity!(representation | group | presentation_layer_assignment))
            || super::contents::represented(&context).any(|it| it.is_a(entity!(product_definition_relationship)))
    };
    let mut by_context = styled.targets_among(entity!(presentation_style_by_context));
    styled.is_a(entity!(context_dependent_over_riding_styled_item))
        || by_context
            .any(|style| style.follow(attr!(presentation_style_by_context.style_context)).is_some_and(of_a_use))
}

/// What is hidden in one saved view only is not.
pub(crate) fn is_hidden(item: &Instance) -> bool {
    item.users(attr!(invisibility.invisible_items)).any(|it| !it.is_a(entity!(context_dependent_invisibility)))
}

/// A layer may list the item or its style.
pub(crate) fn layers<'g>(item: &Instance<'g>) -> Vec<Instance<'g>> {
    let assigned = attr!(presentation_layer_assignment.assigned_items);
    let mut layers: Vec<Instance> = item.users(assigned).collect();
    for styled in item.users(STYLED) {
        layers.extend(styled.users(assigned));
    }
    layers
}
