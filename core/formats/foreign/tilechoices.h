#pragma once

#include "core/formats/foreign/foreignfile.h"

namespace tilewright {

/// What one foreign tile becomes.
struct TileChoice
{
    enum class Basis { None, Guessed, Named, Chosen };

    /// Empty to leave it out, so that what lies under it shows.
    std::optional<Tile> tile;
    Basis basis = Basis::None;

    friend bool operator==(const TileChoice&, const TileChoice&) = default;
};

/// One for each tile of a foreign file.
using TileChoices = std::vector<TileChoice>;

/// The choices that a user has made for a game, by the keys of the foreign tiles.
class TileMemory
{
public:
    static constexpr std::string_view leaveOut = "none";

    static std::filesystem::path usualFile(const Game& game);

    /// Empty if there is no such file. Throws InputError.
    static TileMemory read(const std::filesystem::path& path);
    void write(const std::filesystem::path& path) const;

    /// Nothing if there is no choice for the key, or if the game has lost that tile.
    std::optional<TileChoice> choiceFor(const Game& game, const std::string& key) const;
    /// Takes in the choices whose basis is Chosen.
    void remember(const Game& game, const ForeignFile& file, const TileChoices& choices);

private:
    std::map<std::string, std::string> m_symbols;
};

/// Remembered choices first, then equal names, then guesses.
TileChoices proposeChoices(const Game& game, const ForeignFile& file, const TileMemory& memory);

/// Reads a tile's character or name, or "none". Throws InputError.
TileChoice parseChoice(const Game& game, std::string_view text);

/// Whether every tile that is used goes by its name, so that there is nothing to ask.
bool goByNames(const ForeignFile& file, const TileChoices& choices);

/// One line for each tile that is used: what it becomes, and why.
std::string describeChoices(const Game& game, const ForeignFile& file, const TileChoices& choices);

Level mappedLevel(const Game& game, const ForeignLevel& level, const TileChoices& choices);
/// Throws InputError if a tile that is used has no choice.
std::vector<LevelEntry> mappedLevels(const Game& game, const ForeignFile& file, const TileChoices& choices);
/// What the reader could not use, and the tiles that the choices leave out.
std::vector<std::string> allLeftOut(const ForeignFile& file, const TileChoices& choices);

/// For where nobody is shown the choices. Throws InputError unless all are remembered, or go by equal names.
std::vector<LevelEntry> levelsWithoutGuessing(const Game& game, const ForeignFile& file);

} // namespace tilewright
