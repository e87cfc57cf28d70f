#pragma once

#include "core/formats/ldtk/ldtksource.h"

#include <nlohmann/json.hpp>

// The parts of a project that Tilewright makes, with all that LDtk's schema asks of them.
namespace tilewright::ldtk {

using Json = nlohmann::ordered_json;

/// The same text always gives the same one, so that files can be compared.
std::string iidFrom(const std::string& text);
void setAll(Json& object, std::initializer_list<const char*> keys, const Json& value);
/// Of letters, digits and underscores. `otherwise` stands in for nothing, and goes before a digit.
std::string identifierFrom(const std::string& name, const std::string& otherwise);

/// `type` is "IntGrid" or "Entities".
Json newLayerDefinition(const char* type, const std::string& name, int uid, int gridSize);
/// An empty one.
Json newLayerInstance(const Json& definition, Size size, int levelUid, const std::string& iid);

Json newEntityDefinition(const std::string& name, int uid, int gridSize);
/// With its fields at their defaults, and at no place yet.
Json newEntity(const Json& definition);

} // namespace tilewright::ldtk
