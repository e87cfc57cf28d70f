#pragma once

#include "research/experiments/results.h"

#include <QString>

class QWidget;

namespace tilewright::ui {

/// The levels of one condition of an experiment, from all its seeds.
struct ExperimentSample
{
    const Game* game = nullptr;
    QString title;
    experiments::Step step;
    std::vector<experiments::JobFolder> jobs;
};

struct OpenedExperiment
{
    QString title;
    /// There is at least one.
    std::vector<ExperimentSample> samples;
    /// Why a game's results are left out, if any are.
    QString trouble;

    std::vector<ExperimentSample> samplesOf(const Game& game) const;
};

/// Reads a folder of results off the GUI thread. Returns nothing if that failed, which the user has then been
/// told.
std::optional<OpenedExperiment> openExperiment(QWidget* parent, const Registry& registry,
                                               const std::filesystem::path& path);

} // namespace tilewright::ui
