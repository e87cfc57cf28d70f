#pragma once

#include "compat/oldnames.h"
#include "generators/gan/recipe.h"

namespace tilewright::gan {

/// A corpus of boards, split into what a network learns from and what it is tested on.
class Dataset
{
public:
    /// The boards must be cropped, and there must be one at least.
    Dataset(std::vector<Level> corpus, Recipe recipe);

    /// With its iterations worked out.
    const Recipe& recipe() const { return m_recipe; }
    std::span<const Level> corpus() const { return m_corpus; }
    // Both with their flips.
    std::span<const Level> training() const { return m_training; }
    std::span<const Level> heldOut() const { return m_heldOut; }

    std::vector<Level> batch(Random& random) const;

private:
    std::vector<Level> m_corpus;
    Recipe m_recipe;
    std::vector<Level> m_training;
    std::vector<Level> m_heldOut;
};

/// The boards in some files and folders, cropped; for none, the shipped ones. Throws InputError.
std::vector<Level> readBoards(const Game& game, std::vector<std::filesystem::path> paths,
                              const Recipe& recipe);

} // namespace tilewright::gan
