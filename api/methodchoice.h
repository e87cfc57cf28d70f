#pragma once

#include <tilewright/tilewright.h>

namespace tilewright {

/// The method that the options name, or that made their model. Empty if neither tells.
std::string namedMethod(const Registry& registry, const GeneratorOptions& options);

/// That one, or else the one that best suits the game and the other options. Throws InputError.
const Method& chooseMethod(const Registry& registry, const Game& game, const GeneratorOptions& options);

/// Reads the examples. Throws InputError for options that the method has no use for.
GeneratorSource sourceFor(const Method& method, const Game& game, const GeneratorOptions& options);

} // namespace tilewright
