#include "research/schedulers/experimentrun.h"

#include "core/platform/paths.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "generators/neural/device.h"
#include "research/experiments/experimentfile.h"
#include "research/experiments/jobrun.h"

#include <tilewright/tilewright.h>

namespace tilewright::research {
namespace {

using namespace experiments;
namespace fs = std::filesystem;

/// Refuses a game whose checker the user has not agreed to.
void requireGame(const JobSpec& job, const SchedulingOptions& options)
{
    const auto& checker = openGame(job.game, {.allowChecker = options.allowChecker}).info().checker;
    if (checker && !checker->isAgreedTo())
        throw InputError("{}: the game wants to run its checker, {}. If you trust that, add --allow-checker",
                         job.game, checker->commandLine());
}

void waitFor(SlurmQueue& queue, const std::vector<JobFolder>& jobs, const SchedulingOptions& options,
             Reporter& reporter, const std::stop_token& stop)
{
    // A cluster's controller serves everyone, so it is asked less and less often.
    constexpr double longestPause = 30;
    const auto isRunning = [](const JobFolder& job) { return job.status().state == JobState::Running; };
    const Stopwatch watch;
    Stopwatch sinceSignOfLife;
    do {
        reporter.progress([&] { return tally(jobs, queue); });
        const double seconds = std::clamp(watch.seconds() / 20, 0.5, longestPause);
        for (const Stopwatch pause; pause.seconds() < seconds && !stop.stop_requested();)
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
        const bool answers = queue.tryToRefresh();
        if (answers && !stop.stop_requested())
            queue.submitKeptBack(options);
        if (answers || std::ranges::any_of(jobs, isRunning))
            sinceSignOfLife = {};
        if (sinceSignOfLife.seconds() > options.silentSeconds)
            return reporter.message(
                fmt::format("tilewright: no longer waiting: for {}, squeue has failed and no job has run",
                            formatDuration(options.silentSeconds)));
    } while (!stop.stop_requested() &&
             (queue.keptBackCount() > 0 ||
              std::ranges::any_of(jobs, [&queue](const JobFolder& job) { return queue.holds(job); })));
}

} // namespace

Results resultsOf(const ExperimentPlace& place)
{
    if (Results::canOpen(place.source)) {
        if (!place.out.empty() || !place.data.empty())
            throw InputError("{}: --out and --data go with an experiment's file, and not with its results",
                             place.source);
        return Results::open(place.source);
    }
    std::error_code missing;
    const fs::path shipped = shippedExperimentPath(fs::path(place.source).stem().string());
    const bool isName = !fs::is_regular_file(place.source, missing);
    if (isName && std::ranges::count(shippedExperiments(), place.source) == 0)
        throw InputError(
            "{}: there is no such file, and no folder of results; the shipped experiments are {}",
            place.source, join(shippedExperiments()));
    const fs::path file = isName ? shipped : fs::path(place.source);
    // An installation cannot be written to, and holds none of the user's data.
    const fs::path home = fs::equivalent(file, shipped, missing) ? fs::current_path()
                                                                 : platform::absolutePath(file).parent_path();
    const fs::path folder =
        place.out.empty() ? home / (file.stem().string() + "-results") : platform::absolutePath(place.out);
    return {platform::normalPath(folder / "").parent_path(),
            planExperiment(Settings::read(file), place.data.empty() ? home : fs::path(place.data),
                           builtInRegistry())};
}

Results resultsToReport(const ExperimentPlace& place, Reporter& reporter)
{
    Results planned = resultsOf(place);
    if (!Results::canOpen(planned.folder))
        throw InputError("{}: there are no results yet; `experiment run` makes them",
                         planned.folder.string());
    // Titles and published figures may have changed since the run. If more has, the plan would find no
    // results.
    Results run = Results::open(planned.folder);
    if (std::ranges::equal(run.experiment.jobs, planned.experiment.jobs))
        return planned;
    reporter.message(
        "the file or its inputs have changed since the last `experiment run`, on which this reports");
    return run;
}

bool runMissingJobs(const Results& results, SlurmQueue& queue, const SchedulingOptions& options,
                    Reporter& reporter, const std::stop_token& stop)
{
    std::vector<JobFolder> missing = results.jobs();
    std::erase_if(missing, [](const JobFolder& job) { return job.status().state == JobState::Done; });
    for (const JobFolder& job : missing)
        requireGame(job.spec(), options);
    // A login node seldom has the GPUs that its jobs get.
    if (!options.onSlurm || options.device != "cuda")
        neural::meansCuda(options.device, false);
    results.prepare();
    for (const std::string& reason : results.experiment.omitted)
        reporter.message("left out: " + reason);
    reporter.message(fmt::format("{} of {} to do, in {}", missing.size(),
                                 counted(std::ssize(results.experiment.jobs), "job"),
                                 results.folder.string()));

    if (!options.onSlurm) {
        runLocally(missing, options, reporter, stop);
    } else if (!missing.empty()) {
        if (options.asksForGpus() && options.device.ends_with("cpu"))
            reporter.message("with --device " + options.device + ", the jobs' GPUs stay idle");
        queue.submit(missing, options);
        if (!options.waits)
            return false;
        waitFor(queue, missing, options, reporter, stop);
    }
    return true;
}

JobStatus runJobHere(const JobFolder& folder, const SchedulingOptions& options, Reporter& reporter,
                     const std::stop_token& stop)
{
    try {
        requireGame(folder.spec(), options);
        // Before any work, and even if the job's first steps would need no network.
        if (options.device == "cuda")
            neural::meansCuda(options.device, true);
    } catch (const InputError& error) {
        folder.recordFailure(error.what());
        throw;
    }
    ThreadPool workers(options.threads);
    return runJob(folder, builtInRegistry(), options.device, {workers, stop},
                  [&reporter](const std::string& text) { reporter.message(text); });
}

std::string tally(const std::vector<JobFolder>& jobs, const SlurmQueue& queue)
{
    std::map<JobState, int, std::greater<>> counts;
    for (const JobFolder& job : jobs)
        ++counts[queue.statusOf(job).state];
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [state, count] : counts)
        parts.push_back(fmt::format("{} {}", count, toString(state)));
    return fmt::format("{}: {}", counted(std::ssize(jobs), "job"), join(parts));
}

} // namespace tilewright::research
