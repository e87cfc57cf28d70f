#pragma once

#include <nlohmann/json.hpp>

namespace tilewright {

/// An object with a line for each of its members, and for each object in their lists. Unlike a fully indented
/// one, it does not give a line to every cell of a grid.
std::string jsonText(const nlohmann::ordered_json& object);

} // namespace tilewright
