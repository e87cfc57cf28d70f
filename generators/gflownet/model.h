#pragma once

#include "generators/gflownet/mixture.h"
#include "generators/gflownet/policylayout.h"

#include <filesystem>

namespace tilewright {
class TensorFile;
}

namespace tilewright::gflownet {

/// What training learnt about the levels of one size.
struct SizeSummary
{
    Size size;
    /// Over scaled controls.
    Mixture controls;
    /// For each of the game's metrics.
    std::vector<Range> reached;
};

/// A trained generator, as model.safetensors holds it.
struct Model
{
    Recipe recipe;
    int iterations = 0;
    std::vector<float> weights;
    /// Only the sizes at which training found a playable level.
    std::vector<SizeSummary> sizes;

    /// Throws InputError if the file is damaged, newer than this program, or for another game or method.
    static Model read(const Game& game, const std::filesystem::path& path);
    void write(const Game& game, const std::filesystem::path& path) const;

    const SizeSummary* nearest(Size size) const;
};

// Models and checkpoints begin alike: with their kind, version, game and recipe, and the policy's weights.

enum class FileKind { Model, Checkpoint };

TensorFile startFile(FileKind kind, const Game& game, const Recipe& recipe, int iterations,
                     std::span<const float> weights);

/// Checks the kind, version, method and game, and reads everything but the sizes.
Model readStart(FileKind kind, const Game& game, const TensorFile& file);

} // namespace tilewright::gflownet
