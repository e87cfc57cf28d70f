#pragma once

#include "generators/gflownet/recipe.h"

namespace tilewright {
class TensorFile;
}

namespace tilewright::gflownet {

/// Watches the largest size's fresh levels, to tell when a model is of use and when it has stopped improving.
/// It goes by iterations and never by time, so that a run repeats.
class Pacer
{
public:
    /// Takes the batch of the iteration that has just brought the count to `done`. Its quality is the mean
    /// over the levels of 1 / (1 + flaws), with 0 for one that is not playable.
    void record(int done, double playable, double quality, const Recipe& recipe);

    bool isUseful() const { return m_isUseful; }
    /// What the penalty for an unplayable level is multiplied by. In a run that stops by itself, it grows
    /// while too few levels are playable.
    double strictness() const { return m_strictness; }
    /// The length of the run, with the iterations in which the rates fall.
    int lastIteration(const Recipe& recipe) const;

    void write(TensorFile& checkpoint) const;
    /// A checkpoint that has none leaves it as at the start.
    void read(const TensorFile& checkpoint);

private:
    /// Sums over the present window.
    double m_playable = 0;
    double m_quality = 0;
    double m_bestQuality = 0;
    int m_staleWindows = 0;
    /// When it stopped improving, or zero.
    int m_peak = 0;
    bool m_isUseful = false;
    double m_strictness = 1;
};

} // namespace tilewright::gflownet
