//! Models as users write them in JSON. An empty list may be left out, and other keys are passed over, unless one of
//! them stands in for a list that is missing: with `"props"` for `"propositions"`, the model would be another.

use crate::report::{Model, World};
use serde::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use std::fmt;
use std::marker::PhantomData;

/// The known keys of an object, and the others with the shape of their values.
#[derive(Default)]
pub struct Written<K> {
    known: K,
    others: Vec<(String, Shape)>,
}

pub trait Keys: Default {
    /// Reads the value if the key is known, and returns whether it is.
    fn read<'de, M: MapAccess<'de>>(&mut self, key: &str, map: &mut M) -> Result<bool, M::Error>;
}

#[derive(Default)]
pub struct WorldKeys {
    id: Option<String>,
    propositions: Option<Vec<String>>,
    nominals: Option<Vec<String>>,
}

#[derive(Default)]
pub struct ModelKeys {
    root: Option<String>,
    worlds: Option<Vec<Written<WorldKeys>>>,
    edges: Option<Vec<(String, String)>>,
    clusters: Option<Vec<Vec<String>>>,
}

impl Keys for WorldKeys {
    fn read<'de, M: MapAccess<'de>>(&mut self, key: &str, map: &mut M) -> Result<bool, M::Error> {
        match key {
            "id" => self.id = map.next_value()?,
            "propositions" => self.propositions = map.next_value()?,
            "nominals" => self.nominals = map.next_value()?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Keys for ModelKeys {
    fn read<'de, M: MapAccess<'de>>(&mut self, key: &str, map: &mut M) -> Result<bool, M::Error> {
        match key {
            "root" => self.root = map.next_value()?,
            "worlds" => self.worlds = map.next_value()?,
            "edges" => self.edges = map.next_value()?,
            "clusters" => self.clusters = map.next_value()?,
            "graph" | "chains" => _ = map.next_value::<IgnoredAny>()?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl<K> Written<K> {
    /// An error if one of the other keys is taken for the missing one.
    fn refuse_stand_in(&self, missing: &str, stands_in: impl Fn(&str, Shape) -> bool) -> Result<(), String> {
        let Some((key, _)) = self.others.iter().find(|(key, shape)| stands_in(&key.to_ascii_lowercase(), *shape))
        else {
            return Ok(());
        };
        Err(format!("the key `{key}` is not known, and `{missing}` is missing; write `{missing}`, even if it is empty"))
    }
}

fn is_about_truth(key: &str) -> bool {
    key == "v" || ["prop", "atom", "val", "true", "fact"].iter().any(|start| key.starts_with(start))
}

impl TryFrom<Written<WorldKeys>> for World {
    type Error = String;

    fn try_from(world: Written<WorldKeys>) -> Result<World, String> {
        if world.known.propositions.is_none() {
            world.refuse_stand_in("propositions", |key, shape| {
                let is_a_place = key.starts_with("pos") || key.starts_with("coord") || key == "xy";
                !key.starts_with("nom") && !is_a_place && (shape != Shape::Other || is_about_truth(key))
            })?;
        }
        if world.known.nominals.is_none() {
            world.refuse_stand_in("nominals", |key, _| key.starts_with("nom") || key == "names")?;
        }
        let WorldKeys { id, propositions, nominals } = world.known;
        let id = id.ok_or("missing field `id`")?;
        Ok(World { id, propositions: propositions.unwrap_or_default(), nominals: nominals.unwrap_or_default() })
    }
}

impl TryFrom<Written<ModelKeys>> for Model {
    type Error = String;

    fn try_from(mut model: Written<ModelKeys>) -> Result<Model, String> {
        let worlds = model.known.worlds.take().ok_or("missing field `worlds`")?;
        if worlds.iter().all(|world| world.known.propositions.is_none()) {
            model.refuse_stand_in("propositions", |key, shape| shape == Shape::Collection && is_about_truth(key))?;
        }
        if model.known.edges.is_none() {
            model.refuse_stand_in("edges", |key, shape| shape == Shape::Collection || key.starts_with("edge"))?;
            let lists_successors =
                |key: &str, _| ["succ", "sees", "edge", "next", "acc"].iter().any(|s| key.starts_with(s));
            worlds.iter().try_for_each(|world| world.refuse_stand_in("edges", lists_successors))?;
        }
        let ModelKeys { root, edges, clusters, .. } = model.known;
        let worlds = worlds.into_iter().map(World::try_from).collect::<Result<_, _>>()?;
        Ok(Model { root: root.ok_or("missing field `root`")?, worlds, edges: edges.unwrap_or_default(), clusters })
    }
}

impl<'de, K: Keys> Deserialize<'de> for Written<K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(ObjectVisitor(PhantomData))
    }
}

struct ObjectVisitor<K>(PhantomData<K>);

impl<'de, K: Keys> Visitor<'de> for ObjectVisitor<K> {
    type Value = Written<K>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Written<K>, M::Error> {
        let mut written = Written::<K>::default();
        while let Some(key) = map.next_key::<String>()? {
            if !written.known.read(&key, &mut map)? {
                // JavaScript has values that are no data, such as functions.
                written.others.push((key, map.next_value().unwrap_or(Shape::Other)));
            }
        }
        Ok(written)
    }
}

/// Whether a value could say what is true or what is related. A text or a number could not.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Collection,
    True,
    Other,
}

impl<'de> Deserialize<'de> for Shape {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Shape, D::Error> {
        deserializer.deserialize_any(Shape::Other)
    }
}

impl<'de> Visitor<'de> for Shape {
    type Value = Shape;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("any value")
    }

    fn visit_bool<E>(self, value: bool) -> Result<Shape, E> {
        Ok(if value { Shape::True } else { Shape::Other })
    }

    fn visit_i64<E>(self, _: i64) -> Result<Shape, E> {
        Ok(Shape::Other)
    }

    fn visit_u64<E>(self, _: u64) -> Result<Shape, E> {
        Ok(Shape::Other)
    }

    fn visit_f64<E>(self, _: f64) -> Result<Shape, E> {
        Ok(Shape::Other)
    }

    fn visit_str<E>(self, _: &str) -> Result<Shape, E> {
        Ok(Shape::Other)
    }

    fn visit_unit<E>(self) -> Result<Shape, E> {
        Ok(Shape::Other)
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut items: S) -> Result<Shape, S::Error> {
        while items.next_element::<IgnoredAny>()?.is_some() {}
        Ok(Shape::Collection)
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Shape, M::Error> {
        while map.next_entry::<IgnoredAny, IgnoredAny>()?.is_some() {}
        Ok(Shape::Collection)
    }
}
