#include "research/schedulers/schedulers.h"

#include "core/io/files.h"
#include "core/text.h"

#include <QProcess>
#include <QStandardPaths>

#include <csignal>

namespace tilewright::research {
namespace {

using experiments::JobState;

/// Slurm's MaxArraySize is 1,001 unless a site changes it.
constexpr size_t longestArray = 1000;

bool isInstalled(const char* program)
{
    return !QStandardPaths::findExecutable(program).isEmpty();
}

std::string outputOf(const char* program, const std::vector<std::string>& arguments)
{
    if (!isInstalled(program))
        throw InputError("Slurm's {} is not on the PATH; --slurm works on a cluster's login node", program);
    QStringList words;
    std::ranges::transform(arguments, std::back_inserter(words), &QString::fromStdString);
    QProcess process;
    // Our own threads block the signals that stop a program.
    process.setChildProcessModifier([] {
        sigset_t none;
        sigemptyset(&none);
        pthread_sigmask(SIG_SETMASK, &none, nullptr);
    });
    process.start(program, words);
    if (!process.waitForFinished(-1) || process.exitStatus() != QProcess::NormalExit ||
        process.exitCode() != 0)
        throw InputError("{} failed: {}", program, trimmed(process.readAllStandardError().toStdString()));
    return process.readAllStandardOutput().toStdString();
}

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

} // namespace

SlurmQueue::SlurmQueue(const experiments::Results& results, Reporter& reporter)
    : m_reporter(reporter)
    , m_folder(results.folder / "slurm")
{}

void SlurmQueue::refresh()
{
    // Without squeue, the folder has been copied from the cluster.
    if (std::error_code missing; !std::filesystem::exists(m_folder, missing) || !isInstalled("squeue"))
        return;
    const std::string listing =
        outputOf("squeue", {"--me", "--all", "--noheader", "--array", "--format=%i %r"});
    m_reasons.clear();
    for (const std::string_view line : split(listing, '\n')) {
        if (const size_t space = line.find(' '); space != std::string_view::npos)
            m_reasons[std::string(line.substr(0, space))] = line.substr(space + 1);
    }
}

void SlurmQueue::tryToRefresh()
{
    try {
        refresh();
    } catch (const InputError& error) {
        m_reporter.message(fmt::format("tilewright: cannot tell which jobs are queued: {}", error.what()));
    }
}

bool SlurmQueue::holds(const JobFolder& job) const
{
    return !m_reasons.empty() && m_reasons.contains(taskOf(job));
}

experiments::JobStatus SlurmQueue::statusOf(const JobFolder& job) const
{
    experiments::JobStatus status = job.status();
    const std::string task = taskOf(job);
    if (task.empty() || status.state == JobState::Done || status.state == JobState::Running)
        return status;
    if (const auto found = m_reasons.find(task); found != m_reasons.end())
        return {JobState::Queued, fmt::format("as {} ({})", task, found->second)};
    if (status.state != JobState::Failed)
        status.detail += fmt::format("{}Slurm's task {} has ended; see {}", status.detail.empty() ? "" : "; ",
                                     task, (m_folder / (task + ".log")).string());
    return status;
}

void SlurmQueue::submit(std::vector<JobFolder> jobs, const SchedulingOptions& options)
{
    refresh();
    if (const auto queued = std::erase_if(jobs, [this](const JobFolder& job) { return holds(job); });
        queued > 0)
        m_reporter.message(counted(static_cast<int>(queued), "job is", "jobs are") + " in the queue already");
    for (size_t first = 0; first < jobs.size(); first += longestArray)
        submitArray(std::span(jobs).subspan(first, std::min(longestArray, jobs.size() - first)), options);
}

void SlurmQueue::submitArray(std::span<const JobFolder> jobs, const SchedulingOptions& options)
{
    const int threads = std::max(1, options.threads);
    const std::filesystem::path script = m_folder / "last-array.sh";
    createFolder(m_folder);
    writeFile(script, scriptFor(jobs, jobCommand(options, threads)));

    std::vector<std::string> flags{
        "--parsable",
        "--requeue",
        "--open-mode=append",
        "--job-name=" + singleLine(m_folder.parent_path().filename().string()),
        fmt::format("--array=0-{}{}", jobs.size() - 1,
                    options.jobs > 0 ? fmt::format("%{}", options.jobs) : ""),
        fmt::format("--cpus-per-task={}", threads),
        fmt::format("--output={}/%A_%a.log",
                    QString::fromStdString(m_folder).replace('%', "%%").toStdString())};
    for (const auto& [flag, value] :
         {std::pair("partition", options.partition), {"gpus", options.gpus}, {"time", options.time}}) {
        if (!value.empty())
            flags.push_back(fmt::format("--{}={}", flag, value));
    }
    flags.insert(flags.end(), options.sbatchFlags.begin(), options.sbatchFlags.end());
    flags.push_back(script);

    // It prints the ID, and on a federation ";cluster" after it.
    const std::string answer = outputOf("sbatch", flags);
    const std::string id = answer.substr(0, answer.find_first_not_of("0123456789"));
    if (id.empty())
        throw InputError("sbatch gave no job ID, but \"{}\"", trimmed(answer));
    for (size_t i = 0; i < jobs.size(); ++i) {
        const std::string task = fmt::format("{}_{}", id, i);
        writeFile(taskPath(jobs[i]), task + "\n");
        m_reasons[task] = "submitted";
    }
    m_reporter.message(fmt::format("submitted {} as Slurm array {}", counted(std::ssize(jobs), "job"), id));
}

} // namespace tilewright::research
