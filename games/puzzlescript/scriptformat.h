#pragma once

#include "core/formats/levelformat.h"

namespace tilewright::puzzlescript {

/// The LEVELS section of a game's file. Writing leaves every other byte of that file as it is.
class ScriptFormat : public LevelFormat
{
public:
    /// `bytes` are those of the game's own file, and `meanings` name the objects of each tile.
    ScriptFormat(std::string bytes, std::vector<std::string> meanings);

    std::string title() const override { return "PuzzleScript game"; }
    std::vector<std::string> extensions() const override { return {".puzzlescript", ".pz", ".ps"}; }
    bool recognises(const Game& game, std::string_view text) const override;
    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override;

    bool streams() const override { return false; }
    std::string write(const Game& game, const LevelEntry& entry, size_t index) const override;
    std::string writeAll(const Game& game, std::span<const LevelEntry> entries) const override;
    bool holdsMoreThanLevels() const override { return true; }
    std::string rewrite(const Game& game, std::span<const LevelEntry> entries, const std::string& bytes,
                        const std::string& fileName) const override;

private:
    std::string m_bytes;
    std::vector<std::string> m_meanings;
};

struct Glyph;
struct Program;
/// The objects of a glyph as the legend would list them, in a fixed order and case.
std::string meaningOf(const Program& program, const Glyph& glyph);

} // namespace tilewright::puzzlescript
