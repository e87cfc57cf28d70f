#include "research/schedulers/schedulers.h"

#include "core/io/files.h"
#include "core/text.h"
#include "research/schedulers/slurmcommands.h"

#include <QRegularExpression>

namespace tilewright::research {
namespace {

using experiments::JobState;

std::string shellWord(std::string_view text)
{
    std::string word = "'";
    for (const char letter : text)
        word += letter == '\'' ? std::string_view("'\\''") : std::string_view(&letter, 1);
    return word + "'";
}

std::string scriptFor(std::span<const JobFolder> jobs, std::vector<std::string> command)
{
    std::string folders;
    for (const JobFolder& job : jobs)
        folders += fmt::format("    {}\n", shellWord(job.path().string()));
    std::ranges::transform(command, command.begin(), shellWord);
    return fmt::format("#!/bin/bash\nfolders=(\n{})\nfolder=${{folders[SLURM_ARRAY_TASK_ID]}}\n"
                       "exec {} \"$folder\" >>\"$folder/{}\" 2>&1\n",
                       folders, join(command, " "), jobs.front().logPath().filename().string());
}

std::filesystem::path taskPath(const JobFolder& job)
{
    return job.path() / "slurm-task.txt";
}

/// Such as "81_4". Empty if the job was never submitted.
std::string taskOf(const JobFolder& job)
{
    std::error_code missing;
    return std::filesystem::exists(taskPath(job), missing) ? std::string(trimmed(readText(taskPath(job))))
                                                           : "";
}

size_t endedAttempts(const JobFolder& job)
{
    return std::ranges::count_if(job.attempts(),
                                 [](const auto& attempt) { return !attempt.outcome.empty(); });
}

/// Makes sbatch wait for some arrays, as well as for whatever the user's flags name. It heeds only the last
/// such flag.
void addDependency(std::vector<std::string>& flags, const std::set<std::string>& arrays)
{
    static const QRegularExpression pattern("^(?:--dependency=|-d)(.+)");
    std::string own;
    for (const std::string& flag : flags) {
        if (const auto match = pattern.match(QString::fromStdString(flag)); match.hasMatch())
            own = match.captured(1).toStdString() + ",";
    }
    flags.push_back(
        fmt::format("--dependency={}afterany:{}", own, join({arrays.begin(), arrays.end()}, ":")));
}

} // namespace

bool SchedulingOptions::asksForGpus() const
{
    static const QRegularExpression flagForGpus("^(-G|--gpus|--(gres|tres-per-task)=.*gpu)");
    static const QRegularExpression none("(^|[=:G])0$");
    std::vector<std::string> flags = sbatchFlags;
    if (!gpus.empty())
        flags.push_back("--gpus=" + gpus);
    return std::ranges::any_of(flags, [](const std::string& flag) {
        const QString text = QString::fromStdString(flag);
        return text.contains(flagForGpus) && !text.contains(none);
    });
}

SlurmQueue::SlurmQueue(const experiments::Results& results, Reporter& reporter)
    : m_reporter(reporter)
    , m_folder(results.folder / "slurm")
    , m_jobs(results.jobs())
{}

void SlurmQueue::refresh()
{
    // Without squeue, the folder has been copied from the cluster.
    if (std::error_code missing; !std::filesystem::exists(m_folder, missing) || !slurm::isInstalled("squeue"))
        return;
    const std::string listing =
        slurm::outputOf("squeue", {"--me", "--all", "--noheader", "--array", "--format=%i %r"});
    m_reasons.clear();
    for (const std::string_view line : split(listing, '\n')) {
        if (const size_t space = line.find(' '); space != std::string_view::npos)
            m_reasons[std::string(line.substr(0, space))] = line.substr(space + 1);
    }
}

bool SlurmQueue::tryToRefresh()
{
    try {
        refresh();
        m_answers = true;
    } catch (const InputError& error) {
        if (std::exchange(m_answers, false))
            m_reporter.message(
                fmt::format("tilewright: cannot tell which jobs are queued: {}", error.what()));
    }
    return m_answers;
}

bool SlurmQueue::holds(const JobFolder& job) const
{
    if (m_reasons.empty() || !m_reasons.contains(taskOf(job)))
        return false;
    const JobState state = job.status().state;
    const auto earlier = m_endedAttempts.find(job.path());
    const bool failedAnew =
        state == JobState::Failed && earlier != m_endedAttempts.end() && endedAttempts(job) > earlier->second;
    return state != JobState::Done && !failedAnew;
}

std::set<std::string> SlurmQueue::heldArrays() const
{
    std::set<std::string> arrays;
    for (const JobFolder& job : m_jobs) {
        if (const std::string task = taskOf(job); m_reasons.contains(task))
            arrays.insert(task.substr(0, task.find('_')));
    }
    return arrays;
}

experiments::JobStatus SlurmQueue::statusOf(const JobFolder& job) const
{
    experiments::JobStatus status = job.status();
    const std::string task = taskOf(job);
    if (task.empty() || status.state == JobState::Done || status.state == JobState::Running)
        return status;
    if (holds(job))
        return {JobState::Queued, fmt::format("as {} ({})", task, m_reasons.at(task))};
    if (status.state != JobState::Failed && m_answers)
        status.detail += fmt::format("{}Slurm's task {} has ended; see {}", status.detail.empty() ? "" : "; ",
                                     task, (m_folder / (task + ".log")).string());
    return status;
}

void SlurmQueue::submit(std::vector<JobFolder> jobs, const SchedulingOptions& options)
{
    refresh();
    for (const JobFolder& job : jobs)
        m_endedAttempts[job.path()] = endedAttempts(job);
    if (const auto queued = std::erase_if(jobs, [this](const JobFolder& job) { return holds(job); });
        queued > 0)
        m_reporter.message(counted(static_cast<int>(queued), "job is", "jobs are") + " in the queue already");
    m_keptBack = std::move(jobs);
    m_longestArray = slurm::longestArray();
    submitKeptBack(options);
    if (!m_keptBack.empty())
        m_reporter.message(fmt::format("the site takes no more of your jobs for now, so {} kept back; {}",
                                       counted(keptBackCount(), "is", "are"),
                                       options.waits ? "they will be submitted as others end"
                                                     : "run this again later, or add --wait"));
}

void SlurmQueue::submitKeptBack(const SchedulingOptions& options)
{
    // Only sbatch knows how much room there is, so it is offered fewer and fewer jobs.
    for (size_t offered = std::max<size_t>(1, m_longestArray); !m_keptBack.empty();) {
        offered = std::min(offered, m_keptBack.size());
        try {
            submitArray(std::span(m_keptBack).first(offered), options);
            m_keptBack.erase(m_keptBack.begin(), m_keptBack.begin() + static_cast<std::ptrdiff_t>(offered));
        } catch (const InputError& error) {
            if (slurm::meansArrayTooLong(error) && m_longestArray > 0)
                m_longestArray = offered / 2;
            else if (!slurm::meansQueueFull(error) || (offered == 1 && heldArrays().empty()))
                throw;
            else if (offered == 1)
                return;
            offered = std::max<size_t>(1, offered / 2);
        }
    }
}

void SlurmQueue::submitArray(std::span<const JobFolder> jobs, const SchedulingOptions& options)
{
    const int threads = std::max(1, options.threads);
    const std::filesystem::path script = m_folder / "last-array.sh";
    createFolder(m_folder);
    SchedulingOptions forJobs = options;
    if (options.device == "auto" && options.asksForGpus())
        forJobs.device = "cuda";
    std::vector<std::string> command = jobCommand(forJobs, threads);
    command.emplace_back("--slurm");
    writeFile(script, scriptFor(jobs, std::move(command)));
    const bool isArray = m_longestArray > 0;

    std::vector<std::string> flags{
        "--parsable",
        "--requeue",
        "--open-mode=append",
        "--job-name=" + singleLine(m_folder.parent_path().filename().string()),
        fmt::format("--cpus-per-task={}", threads),
        fmt::format("--output={}/{}.log",
                    QString::fromStdString(m_folder.string()).replace('%', "%%").toStdString(),
                    isArray ? "%A_%a" : "%j")};
    if (isArray)
        flags.push_back(fmt::format("--array=0-{}{}", jobs.size() - 1,
                                    options.jobs > 0 ? fmt::format("%{}", options.jobs) : ""));
    for (const auto& [flag, value] :
         {std::pair("partition", options.partition), {"gpus", options.gpus}, {"time", options.time}}) {
        if (!value.empty())
            flags.push_back(fmt::format("--{}={}", flag, value));
    }
    flags.insert(flags.end(), options.sbatchFlags.begin(), options.sbatchFlags.end());
    // Slurm limits how many tasks of one array run at once, so the arrays take turns.
    if (const auto earlier = options.jobs > 0 ? heldArrays() : std::set<std::string>(); !earlier.empty())
        addDependency(flags, earlier);
    flags.push_back(script.string());

    // It prints the ID, and on a federation ";cluster" after it.
    const std::string answer = slurm::outputOf("sbatch", flags);
    const std::string id = answer.substr(0, answer.find_first_not_of("0123456789"));
    if (id.empty())
        throw InputError("sbatch gave no job ID, but \"{}\"", trimmed(answer));
    for (size_t i = 0; i < jobs.size(); ++i) {
        const std::string task = isArray ? fmt::format("{}_{}", id, i) : id;
        writeFile(taskPath(jobs[i]), task + "\n");
        m_reasons[task] = "submitted";
    }
    m_reporter.message(fmt::format("submitted {} as Slurm {} {}", counted(std::ssize(jobs), "job"),
                                   isArray ? "array" : "job", id));
}

} // namespace tilewright::research
