#include "research/schedulers/schedulers.h"

#include "core/io/installation.h"
#include "core/platform/processes.h"
#include "core/platform/system.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "core/threadpool.h"

#include <QProcess>

namespace tilewright::research {
namespace {

using experiments::JobState;

/// As shells have it.
constexpr int interruptedExit = 130;

void runProcess(const JobFolder& job, const std::vector<std::string>& command, const std::stop_token& stop,
                const std::function<void()>& onTick)
{
    QStringList words;
    std::ranges::transform(command, std::back_inserter(words), &QString::fromStdString);
    QProcess process;
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setStandardOutputFile(QString::fromStdString(job.logPath().string()), QIODevice::Append);
    process.setProgram(words.front());
    process.setArguments(words.mid(1) << QString::fromStdString(job.path().string()));
    // Ctrl+C must reach the job once, through us, since a second signal would end it without a checkpoint.
    platform::startDependent(process);
    if (!process.waitForStarted(-1))
        return job.recordFailure("its process could not be started: " + process.errorString().toStdString());
    for (bool told = false; process.state() != QProcess::NotRunning && !process.waitForFinished(100);) {
        if (stop.stop_requested() && !std::exchange(told, true))
            platform::askToStop(process);
        onTick();
    }
    const int code = process.exitCode();
    if (process.exitStatus() == QProcess::CrashExit)
        job.recordFailure("its process was ended by " + platform::crashCause(code));
    else if (code != 0 && code != interruptedExit && job.status().state != JobState::Failed)
        job.recordFailure(
            fmt::format("its process ended with exit {}; see {}", code, job.logPath().string()));
}

} // namespace

std::vector<std::string> jobCommand(const SchedulingOptions& options, int threads)
{
    std::vector<std::string> command{(programFolder() / platform::programFileName("tilewright")).string(),
                                     "experiment", "job", fmt::format("--threads={}", threads),
                                     "--device=" + options.device};
    if (options.allowChecker)
        command.emplace_back("--allow-checker");
    return command;
}

void runLocally(const std::vector<JobFolder>& jobs, const SchedulingOptions& options, Reporter& reporter,
                const std::stop_token& stop)
{
    const int count = static_cast<int>(jobs.size());
    const int cores = ThreadPool().threads();
    const int atOnce = std::clamp(options.jobs > 0 ? options.jobs : cores / std::max(1, options.threads), 1,
                                  std::max(1, count));
    const auto command =
        jobCommand(options, options.threads > 0 ? options.threads : std::max(1, cores / atOnce));

    std::mutex mutex;
    int ended = 0;
    ThreadPool(atOnce).forEach(count, [&](int i) {
        if (stop.stop_requested())
            return;
        const Stopwatch watch;
        const std::string title = jobs[i].spec().title();
        runProcess(jobs[i], command, stop, [&] {
            const std::lock_guard lock(mutex);
            reporter.progress([&] {
                return fmt::format("{} of {} ended; {}: {}", ended, count, title, jobs[i].status().detail);
            });
        });
        const auto [state, detail] = jobs[i].status();
        const std::lock_guard lock(mutex);
        reporter.message(fmt::format("[{}/{}] {}: {} after {}{}", ++ended, count, title, toString(state),
                                     formatDuration(watch.seconds()),
                                     state == JobState::Failed ? ": " + detail : ""));
    });
}

} // namespace tilewright::research
