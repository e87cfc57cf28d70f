#pragma once

#include "core/formats/foreign/foreignfile.h"

namespace tilewright {

class TileStacks;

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

/// The choices that a user has made for a game, by the keys of the foreign tiles. Each belongs to a tileset
/// or, through the file that it was made for, to a folder.
class TileMemory
{
public:
    static constexpr std::string_view leaveOut = "none";

    /// How near to a tile a choice was made. Those of release 0.1 have no place.
    enum class Nearness { Own, Beside, Unplaced, Elsewhere };

    struct Recalled
    {
        TileChoice choice;
        Nearness nearness = Nearness::Own;
        std::string home;
    };

    static std::filesystem::path usualFile(const Game& game);

    /// Empty if there is no such file. Throws InputError.
    static TileMemory read(const std::filesystem::path& path);
    void write(const std::filesystem::path& path) const;

    /// Nothing if there is no choice for the key, or if the game has lost that tile.
    std::optional<TileChoice> choiceFor(const Game& game, const std::string& key) const;
    /// The same for the choice that was made nearest to this tile.
    std::optional<Recalled> recall(const Game& game, const ForeignFile& file, const ForeignTile& tile) const;
    /// The uses that were chosen for the layers of this map. The second replaces them.
    LayerUses layersOf(const std::filesystem::path& map) const;
    void rememberLayers(const std::filesystem::path& map, const LayerUses& uses);
    /// As a mapping that the user names, which holds wherever it is used.
    TileMemory forEveryFile() const;
    /// Takes in the choices whose basis is Chosen.
    void remember(const Game& game, const ForeignFile& file, const TileChoices& choices);

private:
    struct Entry
    {
        std::string symbol;
        std::string home;
    };

    void keep(const std::string& key, Entry entry);

    std::map<std::string, std::vector<Entry>> m_entries;
    std::map<std::string, LayerUses> m_layers;
    bool m_isForEveryFile = false;
};

/// A tile's character, or TileMemory::leaveOut. The second gives nothing if the game has no such tile.
std::string symbolOf(const Game& game, const TileChoice& choice);
std::optional<TileChoice> choiceWritten(const Game& game, std::string_view symbol);

/// Remembered choices first, then equal names, then guesses. A choice from another folder or tileset counts
/// only where the file says nothing.
TileChoices proposeChoices(const Game& game, const ForeignFile& file, const TileMemory& memory);

/// Reads a tile's character or name, or "none". Throws InputError.
TileChoice parseChoice(const Game& game, std::string_view text);

/// Whether every tile that is used goes by its name, so that there is nothing to ask.
bool goByNames(const ForeignFile& file, const TileChoices& choices);

/// One line for each tile that is used: what it becomes, and why.
std::string describeChoices(const Game& game, const ForeignFile& file, const TileChoices& choices);

/// The same in short, for the guesses alone: a sentence for each of the game's tiles.
std::vector<std::string> describeGuesses(const Game& game, const ForeignFile& file,
                                         const TileChoices& choices);
/// A sentence for each other file or tileset whose remembered choices were used here, or were not.
std::vector<std::string> borrowedChoices(const Game& game, const ForeignFile& file, const TileMemory& memory,
                                         const TileChoices& choices);

/// A sentence on the pieces that the game needs and none of the levels has, if there are any.
std::optional<std::string> missingPieces(const Game& game, std::span<const LevelEntry> entries);

/// Whether a tile is unused, settled, or guessed from what a map says of it.
bool needsNoQuestion(const Game& game, const ForeignFile& file, const ForeignTile& tile,
                     const TileChoice& choice);
/// Throws InputError for the first tile that needs one.
void requireNoQuestion(const Game& game, const ForeignFile& file, const TileChoices& choices);

/// Nothing for a mark that is left out, or that is only the upper part of something tall.
std::optional<Tile> meaningOf(const TileStacks& stacks, const ForeignLevel& level,
                              const ForeignLevel::Mark& mark, const TileChoices& choices);
Level mappedLevel(const Game& game, const ForeignLevel& level, const TileChoices& choices);
/// Throws InputError if a tile that is used has no choice.
std::vector<LevelEntry> mappedLevels(const Game& game, const ForeignFile& file, const TileChoices& choices);
/// What the reader could not use, and the tiles that the choices leave out.
std::vector<std::string> allLeftOut(const ForeignFile& file, const TileChoices& choices);

/// For where nobody is shown the choices. Throws InputError unless all are remembered, or go by equal names.
std::vector<LevelEntry> levelsWithoutGuessing(const Game& game, const ForeignFile& file);

} // namespace tilewright
