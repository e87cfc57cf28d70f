#pragma once

#include "core/formats/rows.h"

#include <functional>

namespace tilewright {

/// A run of rows between blank lines and titles.
struct TextBlock
{
    std::string_view title;
    std::vector<TextRow> rows;
};

/// A title is a line that starts with ';'. Given a game, it is also a line above a grid that is plainly no
/// row of its tiles. Throws InputError if there are too many blocks, or rows in one.
void forEachBlock(std::string_view text, const std::string& fileName, const Game* game,
                  const std::function<void(const TextBlock&)>& visit);

} // namespace tilewright
