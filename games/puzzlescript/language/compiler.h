#pragma once

#include "games/puzzlescript/language/program.h"

namespace tilewright::puzzlescript {

/// Throws InputError at the first error, naming its place in `file`.
Program compile(std::string_view text, const std::string& file);

/// The same game without the rule on that line.
Program withoutRule(Program program, int line);

} // namespace tilewright::puzzlescript
