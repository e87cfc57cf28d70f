#pragma once

#include "core/io/jsontree.h"

#include <nlohmann/json_fwd.hpp>

#include <set>

// Tiled's XML holds what its JSON does. Translating between the two lets reading and writing be written once.
namespace tilewright::tiled {

/// A map or a tileset of either dialect, in the shape of the JSON one, with packed lists. Throws TextError.
JsonValue parseEither(std::string_view text, const std::string& fileName);

/// The XML for an object that has the shape of a JSON map or tileset.
std::string asXml(const nlohmann::ordered_json& root, bool cellsAsElements);

/// The other way round: a map that parseEither() made from XML, with the types and defaults that JSON needs.
/// The names of the elements that it has no place for are added to `unknown`.
nlohmann::ordered_json asJson(const JsonValue& map, std::set<std::string>& unknown);

/// The same for a map's text in JSON. Throws InputError.
std::string asXml(std::string_view json, std::set<std::string>& unknown);

} // namespace tilewright::tiled
