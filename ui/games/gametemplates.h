#pragma once

#include "core/registry.h"

#include <QString>

namespace tilewright::ui {

struct GameTemplate
{
    const Game* game = nullptr;
    std::string text;
    /// A playable level, for those that have a sample project.
    std::optional<Level> sample;
};

/// Call these off the GUI thread. They throw InputError.
std::vector<GameTemplate> readGameTemplates(const Registry& registry);

/// Writes the template under a new name and title, and beside it the files that it names. Those that are
/// there are kept.
void writeGame(const GameTemplate& from, const QString& name, const QString& title,
               const std::filesystem::path& file);

/// "ice-cave" for "Ice Cave!", and never the name of a listed game, whose models it would be offered.
QString gameNameFor(const QString& title, const Registry& registry);

} // namespace tilewright::ui
