#pragma once

#include "core/game.h"
#include "core/io/settings.h"
#include "core/io/tensorfile.h"

namespace tilewright {

enum class ModelFileKind { Model, Checkpoint };

/// What every method's models and checkpoints say about themselves.
struct ModelHeader
{
    ModelFileKind kind = ModelFileKind::Model;
    std::string method;
    /// The method's newest version of its format.
    int version = 1;

    /// A file that holds this header, and the settings and seed of the training.
    TensorFile start(const Game& game, const std::string& settings, std::uint64_t seed, int iterations) const;

    /// Returns the file's settings. Throws InputError unless it is of this kind, method and game, and of a
    /// version that can be read.
    Settings check(const Game& game, const TensorFile& file) const;
};

} // namespace tilewright
