#pragma once

#include "core/io/jsontree.h"

#include <nlohmann/json_fwd.hpp>

// Tiled's XML holds what its JSON does. Translating between the two lets reading and writing be written once.
namespace tilewright::tiled {

/// A map or a tileset of either dialect, in the shape of the JSON one, with packed lists. Throws TextError.
JsonValue parseEither(std::string_view text, const std::string& fileName);

/// The XML for an object that has the shape of a JSON map or tileset.
std::string asXml(const nlohmann::ordered_json& root, bool cellsAsElements);

} // namespace tilewright::tiled
