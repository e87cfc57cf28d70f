#pragma once

#include "core/formats/csvscanner.h"
#include "core/game.h"

#include <functional>

namespace tilewright::csv {

/// One level's rows, which are equally long. An empty field is floor.
struct Table
{
    std::string title;
    std::string notes;
    std::vector<Record> rows;
    /// The lines of empty rows that were taken for floor, and not for the end of the level.
    std::vector<int> emptyRows;

    Size size() const { return {static_cast<int>(rows.front().size()), static_cast<int>(rows.size())}; }
    int line() const { return rows.front().front().line; }
};

/// Throws InputError.
void forEachTable(const Game& game, std::string_view text, const std::string& fileName,
                  const std::function<void(const Table&)>& visit);

/// The level, if every field is empty or one of the game's characters.
std::optional<Level> levelOfSymbols(const Game& game, const Table& table);

} // namespace tilewright::csv
