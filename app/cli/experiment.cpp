#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/text.h"
#include "research/schedulers/slurmcommands.h"
#include "ui/report/experimentreport.h"

#include <nlohmann/json.hpp>

namespace tilewright::cli {
namespace {

using experiments::JobFolder;
using experiments::JobState;
using experiments::Results;
using research::SlurmQueue;

research::SchedulingOptions schedulingOf(const CommonFlags& common, const ExperimentFlags& flags)
{
    research::SchedulingOptions options = flags.scheduling;
    options.threads = common.threads;
    options.allowChecker = common.allowChecker();
    return options;
}

void publishReport(const Results& results, const SlurmQueue& queue)
{
    printMessage(tally(results.jobs(), queue));
    for (const std::string& gap : ui::writeReport(results, builtInRegistry()))
        printMessage("tilewright: " + gap);
    printResult(results.reportPath().string() + "\n");
}

} // namespace

ExitCode runExperiment(const CommonFlags& common, const ExperimentFlags& flags)
{
    const std::stop_token stop = stopOnSignal();
    ConsoleReporter reporter(common.json);
    const Results results = resultsOf(flags.place);
    SlurmQueue queue(results, reporter);
    if (!runMissingJobs(results, queue, schedulingOf(common, flags), reporter, stop)) {
        reporter.message("follow them with `experiment status`, and then run `experiment report`");
        return Done;
    }
    reporter.endProgress();
    if (stop.stop_requested()) {
        printMessage(flags.scheduling.onSlurm ? "no longer waiting; the jobs go on until `scancel` ends them"
                                              : "stopped; the same command goes on from here");
        return Interrupted;
    }
    ExitCode result = Done;
    for (const JobFolder& job : results.jobs()) {
        if (const auto [state, detail] = queue.statusOf(job); state != JobState::Done) {
            printMessage(fmt::format("tilewright: {}: {}: {}", job.spec().title(), toString(state), detail));
            result = FellShort;
        }
    }
    publishReport(results, queue);
    return result;
}

ExitCode runExperimentJob(const CommonFlags& common, const ExperimentFlags& flags)
{
    const std::stop_token stop = stopOnSignal();
    ConsoleReporter reporter(common.json);
    const auto [state, detail] =
        runJobHere(JobFolder(flags.place.source), schedulingOf(common, flags), reporter, stop);
    printMessage(fmt::format("{}{}{}", toString(state), detail.empty() ? "" : ": ", detail));
    if (state == JobState::Interrupted && flags.scheduling.onSlurm &&
        !research::slurm::handBackIfPreempted()) {
        printMessage("waiting for Slurm to end this job and requeue it");
        waitForSecondSignal();
    }
    return state == JobState::Done ? Done : state == JobState::Failed ? FellShort : Interrupted;
}

ExitCode showExperimentStatus(const CommonFlags& common, const ExperimentFlags& flags)
{
    ConsoleReporter reporter(common.json);
    const Results results = resultsOf(flags.place);
    SlurmQueue queue(results, reporter);
    queue.tryToRefresh();
    ExitCode result = Done;
    for (const JobFolder& job : results.jobs()) {
        const auto [state, detail] = queue.statusOf(job);
        result = state == JobState::Failed ? FellShort : result;
        const experiments::JobSpec& spec = job.spec();
        const nlohmann::ordered_json object{
            {"state", toString(state)},      {"grid", spec.group},      {"game", spec.game},
            {"method", spec.method},         {"setting", spec.setting}, {"seed", spec.seed},
            {"folder", job.path().string()}, {"detail", detail}};
        printResult(common.json ? object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n"
                                : fmt::format("{:<13}{}{}{}\n", toString(state), spec.title(),
                                              detail.empty() ? "" : ": ", singleLine(detail)));
    }
    printMessage(tally(results.jobs(), queue));
    return result;
}

ExitCode reportExperiment(const ExperimentFlags& flags)
{
    ConsoleReporter reporter(false);
    const Results results = resultsToReport(flags.place, reporter);
    publishReport(results, SlurmQueue(results, reporter));
    return Done;
}

} // namespace tilewright::cli
