#include "research/experiments/jobrun.h"

#include "core/io/filelock.h"
#include "core/io/hardware.h"
#include "core/io/installation.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "research/experiments/inputdigests.h"
#include "research/experiments/jobevaluator.h"

#include <QDateTime>

namespace tilewright::experiments {
namespace {

std::map<std::string, std::string> describeSlurmJob()
{
    std::map<std::string, std::string> facts;
    for (const char* name :
         {"ARRAY_JOB_ID", "ARRAY_TASK_ID", "JOB_PARTITION", "GPUS", "JOB_GPUS", "RESTART_COUNT"}) {
        if (const QByteArray value = qgetenv(fmt::format("SLURM_{}", name).c_str()); !value.isEmpty())
            facts[lowerCase(name)] = value.toStdString();
    }
    return facts;
}

/// One attempt at a job whose lock is held.
class JobRun
{
public:
    JobRun(const JobFolder& folder, const Registry& registry, const std::string& device,
           const ExecutionContext& execution, const std::function<void(const std::string&)>& log)
        : m_folder(folder)
        , m_spec(folder.spec())
        , m_registry(registry)
        , m_execution{execution.workers, execution.stop,
                      [this](const std::string& activity, double share) { showShare(activity, share); }}
        , m_log(log)
        , m_attempts(folder.attempts())
    {
        m_attempts.push_back({.version = std::string(version()),
                              .started = QDateTime::currentDateTimeUtc().toString(Qt::ISODate).toStdString(),
                              .threads = execution.workers.threads(),
                              .device = device,
                              .hardware = describeHardware(),
                              .slurm = describeSlurmJob()});
    }

    JobStatus run()
    {
        m_folder.setAttempts(m_attempts);
        JobStatus status{JobState::Failed};
        try {
            requireSameInputs();
            const bool finished = train() && measure();
            status.state = finished ? JobState::Done : JobState::Interrupted;
            attempt().outcome = finished ? "done" : "stopped";
        } catch (const InputError& error) {
            status.detail = fail(error.what());
        } catch (const std::exception& error) {
            status.detail = fail(fmt::format("internal error: {}", error.what()));
        }
        attempt().seconds = m_watch.seconds();
        m_folder.setAttempts(m_attempts);
        return status;
    }

private:
    Attempt& attempt() { return m_attempts.back(); }
    bool stopped() const { return m_execution.stop.stop_requested(); }

    std::string fail(const std::string& error)
    {
        attempt().outcome = "failed";
        return attempt().error = error;
    }

    void begin(const std::string& part)
    {
        m_log(part);
        m_folder.setProgress(part);
    }

    void show(const std::string& text)
    {
        // The folder may be on a file system that a whole cluster shares.
        constexpr double secondsBetween = 3;
        if (m_sinceShown.seconds() < secondsBetween)
            return;
        m_folder.setProgress(text);
        m_sinceShown = {};
    }

    void showShare(std::string_view activity, double share)
    {
        show(fmt::format("{}: {:.0f}%", activity, 100 * share));
    }

    void showTraining(int done, int all, double secondsLeft)
    {
        show(fmt::format("training: {} of {}, {} left", done, all, formatDuration(secondsLeft)));
    }

    /// A job can wait in a queue for days.
    void requireSameInputs() const
    {
        InputDigests digests;
        for (const auto& [path, digest] : m_spec.inputs) {
            if (digests.of(path) != digest)
                throw InputError("{} has changed since the job was set up; run the experiment's file again",
                                 path);
        }
    }

    bool train()
    {
        if (!m_spec.train || m_folder.isTrained())
            return true;
        const Game& game = m_spec.gameIn(m_registry);
        const Method& method = m_registry.method(m_spec.method);
        TrainingTask task{.config = m_spec.config,
                          .overrides = m_spec.set,
                          .folder = m_folder.modelFolder(),
                          .device = attempt().device,
                          .examples = readExamples(game, m_spec.examples),
                          .corpora = {m_spec.corpus.begin(), m_spec.corpus.end()}};
        task.overrides.push_back(fmt::format("seed={}", m_spec.seed));
        std::error_code missing;
        task.resume = std::filesystem::exists(task.checkpointPath(), missing);
        task.overwrite = !task.resume;
        task.onProgress = [this](const TrainingProgress& progress) {
            attempt().backend = progress.backEnd + progress.backEndReason;
            showTraining(progress.iteration, progress.iterations, progress.secondsLeft);
        };
        const auto onGeneration = [this](const EvolutionProgress& progress) {
            showTraining(progress.generation, progress.generations, progress.secondsLeft);
        };
        begin(task.resume ? "training, from the checkpoint" : "training");
        const auto* evolving = ScriptMethod::from(method);
        const TrainingEnd end = evolving != nullptr ? evolving->evolve(game, task, m_execution, onGeneration)
                                                    : method.train(game, task, m_execution);
        if (end == TrainingEnd::Finished)
            m_folder.setTrained();
        return end == TrainingEnd::Finished;
    }

    bool measure()
    {
        std::string name;
        const JobEvaluator evaluator(m_folder, m_registry, attempt().device, m_execution,
                                     [&](double share) { showShare(name, share); });
        for (const Step& step : m_spec.steps) {
            if (m_folder.result(step))
                continue;
            name = step.name();
            begin(name);
            StepResult result = evaluator.take(step);
            if (stopped())
                return false;
            m_folder.setResult(step, std::move(result));
        }
        return true;
    }

    const JobFolder& m_folder;
    const JobSpec& m_spec;
    const Registry& m_registry;
    const ExecutionContext m_execution;
    const std::function<void(const std::string&)>& m_log;
    std::vector<Attempt> m_attempts;
    Stopwatch m_watch;
    Stopwatch m_sinceShown;
};

} // namespace

JobStatus runJob(const JobFolder& folder, const Registry& registry, const std::string& device,
                 const ExecutionContext& execution, const std::function<void(const std::string&)>& log)
{
    const FileLock lock(folder.lockPath());
    for (bool said = false; !lock.tryToTake(); said = true) {
        if (!said)
            log("waiting for another process that has this job");
        if (execution.stop.stop_requested())
            return {JobState::Interrupted};
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
    }
    if (folder.status().state == JobState::Done)
        return {JobState::Done};
    return JobRun(folder, registry, device, execution, log).run();
}

} // namespace tilewright::experiments
