#include "app/cli/experiments/schedulers.h"

#include "app/cli/console.h"
#include "app/registration.h"
#include "core/experiments/experimentfile.h"
#include "core/experiments/jobrun.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "generators/neural/device.h"
#include "ui/report/experimentreport.h"

#include <nlohmann/json.hpp>

namespace tilewright::cli {
namespace {

using namespace experiments;
namespace fs = std::filesystem;

Results resultsOf(const ExperimentOptions& options)
{
    if (Results::canOpen(options.source)) {
        if (!options.out.empty() || !options.data.empty())
            throw InputError("{}: --out and --data go with an experiment's file, and not with its results",
                             options.source);
        return Results::open(options.source);
    }
    std::error_code missing;
    const fs::path shipped = shippedExperimentPath(fs::path(options.source).stem().string());
    const bool isName = !fs::is_regular_file(options.source, missing);
    if (isName && std::ranges::count(shippedExperiments(), options.source) == 0)
        throw InputError(
            "{}: there is no such file, and no folder of results; the shipped experiments are {}",
            options.source, join(shippedExperiments()));
    const fs::path file = isName ? shipped : fs::path(options.source);
    // An installation cannot be written to, and holds none of the user's data.
    const fs::path home =
        fs::equivalent(file, shipped, missing) ? fs::current_path() : fs::absolute(file).parent_path();
    const fs::path folder =
        options.out.empty() ? home / (file.stem().string() + "-results") : fs::absolute(options.out);
    return {(folder / "").lexically_normal().parent_path(),
            planExperiment(Settings::read(file), options.data.empty() ? home : fs::path(options.data),
                           builtInRegistry())};
}

/// Refuses a game whose checker the user has not agreed to.
void requireGame(CommonOptions common, const JobSpec& job)
{
    common.gameName = job.game;
    if (const auto& checker = common.game().info().checker; checker && !checker->isAgreedTo())
        throw InputError("{}: the game wants to run its checker, {}. If you trust that, add --allow-checker",
                         job.game, checker->commandLine());
}

void publishReport(const Results& results)
{
    for (const std::string& gap : ui::writeReport(results, builtInRegistry()))
        printMessage("tilewright: " + gap);
    printResult(results.reportPath().string() + "\n");
}

bool hasSameJobs(const Results& first, const Results& second)
{
    return std::ranges::equal(first.experiment.jobs, second.experiment.jobs);
}

std::string tally(const std::vector<JobState>& states)
{
    std::map<JobState, int, std::greater<>> counts;
    for (const JobState state : states)
        ++counts[state];
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [state, count] : counts)
        parts.push_back(fmt::format("{} {}", count, toString(state)));
    return fmt::format("{}: {}", counted(std::ssize(states), "job"), join(parts));
}

std::vector<JobState> statesOf(const std::vector<JobFolder>& jobs, const SlurmQueue& queue)
{
    std::vector<JobState> states(jobs.size());
    std::ranges::transform(jobs, states.begin(),
                           [&queue](const JobFolder& job) { return queue.statusOf(job).state; });
    return states;
}

/// A busy controller sometimes fails to answer.
void tryToRefresh(SlurmQueue& queue)
{
    try {
        queue.refresh();
    } catch (const InputError& error) {
        printMessage(fmt::format("tilewright: cannot tell which jobs are queued: {}", error.what()));
    }
}

void waitFor(SlurmQueue& queue, const std::vector<JobFolder>& jobs, const std::stop_token& stop)
{
    // A cluster's controller serves everyone, so it is asked less and less often.
    constexpr double longestPause = 30;
    const Stopwatch watch;
    ProgressLine line;
    do {
        if (line.due())
            line.show(tally(statesOf(jobs, queue)));
        const double seconds = std::clamp(watch.seconds() / 20, 0.5, longestPause);
        for (const Stopwatch pause; pause.seconds() < seconds && !stop.stop_requested();)
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
        tryToRefresh(queue);
    } while (!stop.stop_requested() &&
             std::ranges::any_of(jobs, [&queue](const JobFolder& job) { return queue.holds(job); }));
}

ExitCode conclude(const Results& results, const SlurmQueue& queue)
{
    std::vector<JobState> states;
    for (const JobFolder& job : results.jobs()) {
        const auto [state, detail] = queue.statusOf(job);
        states.push_back(state);
        if (state != JobState::Done)
            printMessage(fmt::format("tilewright: {}: {}: {}", job.spec().title(), toString(state), detail));
    }
    printMessage(tally(states));
    publishReport(results);
    return std::ranges::count(states, JobState::Done) == std::ssize(states) ? Done : FellShort;
}

} // namespace

ExitCode runExperiment(const CommonOptions& common, const ExperimentOptions& options)
{
    const std::stop_token stop = stopOnSignal();
    const Results results = resultsOf(options);
    std::vector<JobFolder> missing = results.jobs();
    std::erase_if(missing, [](const JobFolder& job) { return job.status().state == JobState::Done; });
    for (const JobFolder& job : missing)
        requireGame(common, job.spec());
    // A login node seldom has the GPUs that its jobs get.
    if (!options.onSlurm || options.device != "cuda")
        neural::meansCuda(options.device, false);
    results.prepare();
    for (const std::string& reason : results.experiment.omitted)
        printMessage("left out: " + reason);
    printMessage(fmt::format("{} of {} to do, in {}", missing.size(),
                             counted(std::ssize(results.experiment.jobs), "job"), results.folder.string()));

    SlurmQueue queue(results);
    if (!options.onSlurm) {
        runLocally(missing, common, options, stop);
    } else if (!missing.empty()) {
        queue.submit(missing, common, options);
        if (!options.waits) {
            printMessage("follow them with `experiment status`, and then run `experiment report`");
            return Done;
        }
        waitFor(queue, missing, stop);
    }
    if (!stop.stop_requested())
        return conclude(results, queue);
    printMessage(options.onSlurm ? "no longer waiting; the jobs go on until `scancel` ends them"
                                 : "stopped; the same command goes on from here");
    return Interrupted;
}

ExitCode runExperimentJob(const CommonOptions& common, const ExperimentOptions& options)
{
    const std::stop_token stop = stopOnSignal();
    const JobFolder folder(options.source);
    try {
        requireGame(common, folder.spec());
    } catch (const InputError& error) {
        folder.recordFailure(error.what());
        throw;
    }
    ThreadPool workers(common.threads);
    const auto [state, detail] =
        runJob(folder, builtInRegistry(), options.device, {workers, stop}, printMessage);
    printMessage(fmt::format("{}{}{}", toString(state), detail.empty() ? "" : ": ", detail));
    return state == JobState::Done ? Done : state == JobState::Failed ? FellShort : Interrupted;
}

ExitCode showExperimentStatus(const CommonOptions& common, const ExperimentOptions& options)
{
    const Results results = resultsOf(options);
    SlurmQueue queue(results);
    tryToRefresh(queue);
    std::vector<JobState> states;
    for (const JobFolder& job : results.jobs()) {
        const auto [state, detail] = queue.statusOf(job);
        states.push_back(state);
        const JobSpec& spec = job.spec();
        const nlohmann::ordered_json object{
            {"state", toString(state)},      {"grid", spec.group},      {"game", spec.game},
            {"method", spec.method},         {"setting", spec.setting}, {"seed", spec.seed},
            {"folder", job.path().string()}, {"detail", detail}};
        printResult(common.json ? object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n"
                                : fmt::format("{:<13}{}{}{}\n", toString(state), spec.title(),
                                              detail.empty() ? "" : ": ", singleLine(detail)));
    }
    printMessage(tally(states));
    return std::ranges::count(states, JobState::Failed) > 0 ? FellShort : Done;
}

ExitCode reportExperiment(const ExperimentOptions& options)
{
    Results results = resultsOf(options);
    if (!Results::canOpen(results.folder))
        throw InputError("{}: there are no results yet; `experiment run` makes them",
                         results.folder.string());
    // Titles and published figures may have changed since the run. If more has, the plan would find no
    // results.
    if (Results run = Results::open(results.folder); !hasSameJobs(run, results)) {
        printMessage(
            "the file or its inputs have changed since the last `experiment run`, on which this reports");
        results = std::move(run);
    }
    printMessage(tally(statesOf(results.jobs(), SlurmQueue(results))));
    publishReport(results);
    return Done;
}

} // namespace tilewright::cli
