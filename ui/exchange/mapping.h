#pragma once

#include "core/formats/foreign/importing.h"
#include "core/formats/foreign/tilechoices.h"

#include <QImage>

#include <functional>

class QWidget;

namespace tilewright::ui {

/// A foreign file, with what its tiles become.
struct Mapping
{
    ForeignFile file;
    TileChoices choices;
    /// What the user is told of choices that were made for other files.
    std::vector<std::string> borrowed;

    /// With the remembered choices. Call it off the GUI thread. Throws InputError.
    static Mapping proposedFor(const Game& game, ForeignFile file);
    /// The same map, with other uses for its layers. What has been chosen stays. Call it off the GUI thread.
    Mapping withLayers(const Game& game, const LayerUses& uses) const;

    /// Whether the file itself leaves something open.
    bool hasQuestions(const Game& game) const;
    /// What was guessed or left out, and what the game misses, in a sentence each.
    std::vector<std::string> remarksOn(const Game& game, std::span<const LevelEntry> entries) const;
};

/// How the tiles of a file look that pass the test. The others are null. Call it off the GUI thread.
std::vector<QImage> picturesOf(const ForeignFile& file,
                               const std::function<bool(const ForeignTile&)>& isWanted);

/// Lets the user change the choices, and remembers them if they wish. False if they give up.
bool askMapping(QWidget* window, const Game& game, Mapping& mapping, const QString& acceptText);

/// Asks which encoding makes sense of some text that is not Unicode. Nothing if the user gives up.
std::optional<std::string> askEncoding(QWidget* window, const std::filesystem::path& path,
                                       const std::string& sample);

/// Asks which of a map's unused tiles stands for one of the game's, and returns its key.
std::optional<std::string> askTileFor(QWidget* window, const Game& game, const ForeignFile& file, Tile tile);

} // namespace tilewright::ui
