#include "ui/range/experimentsamples.h"

#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"

namespace tilewright::ui {
namespace {

using namespace experiments;

void addSamples(OpenedExperiment& opened, const Game& game, const Comparison& comparison)
{
    for (const Condition& condition : comparison.conditions) {
        const std::string title = joinGiven(
            {comparison.subject().group, condition.title, comparison.step.mode, comparison.step.size}, ", ");
        opened.samples.push_back({&game, qt(singleLine(title)), comparison.step, condition.jobs});
    }
}

OpenedExperiment read(const Registry& registry, const std::filesystem::path& path)
{
    const Results results = Results::open(path);
    OpenedExperiment opened{qt(singleLine(results.experiment.title))};
    for (const Comparison& comparison : comparisonsOf(results)) {
        try {
            if (comparison.step.keepsLevels())
                addSamples(opened, registry.game(comparison.subject().game), comparison);
        } catch (const InputError& error) {
            opened.trouble = qt(error.what());
        }
    }
    if (opened.samples.empty() && !opened.trouble.isEmpty())
        throw InputError("{}", opened.trouble.toStdString());
    if (opened.samples.empty())
        throw InputError("{}: no job has finished measuring quality, so there are no levels to compare",
                         results.folder.string());
    return opened;
}

} // namespace

std::vector<ExperimentSample> OpenedExperiment::samplesOf(const Game& game) const
{
    std::vector<ExperimentSample> some;
    std::ranges::copy_if(samples, std::back_inserter(some), [&game](const ExperimentSample& each) {
        return each.game->family() == game.family();
    });
    return some;
}

std::optional<OpenedExperiment> openExperiment(QWidget* parent, const Registry& registry,
                                               const std::filesystem::path& path)
{
    OpenedExperiment opened;
    const bool finished = runAndWait(parent, "Opening…", "Could not open the experiment",
                                     [&](const ExecutionContext&) { opened = read(registry, path); });
    return finished ? std::optional(std::move(opened)) : std::nullopt;
}

} // namespace tilewright::ui
