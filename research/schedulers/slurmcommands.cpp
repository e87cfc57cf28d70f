#include "research/schedulers/slurmcommands.h"

#include "core/platform/processes.h"
#include "core/text.h"

#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

namespace tilewright::research::slurm {
namespace {

/// Variables such as SQUEUE_PARTITION would hide our tasks, or change how they are printed.
QProcessEnvironment withoutListingSettings()
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const QString& name : environment.keys()) {
        if (name.startsWith("SQUEUE_"))
            environment.remove(name);
    }
    return environment;
}

/// The word after `name=` in what scontrol shows, or an empty string.
std::string settingIn(const std::string& shown, const char* name)
{
    const QRegularExpression pattern(QStringLiteral(R"(\b%1 *= *([^\s,]+))").arg(name));
    return pattern.match(QString::fromStdString(shown)).captured(1).toStdString();
}

bool mentionsAny(const InputError& error, std::initializer_list<std::string_view> phrases)
{
    const std::string text = lowerCase(error.what());
    return std::ranges::any_of(
        phrases, [&text](std::string_view phrase) { return text.find(phrase) != std::string::npos; });
}

} // namespace

bool isInstalled(const char* program)
{
    return !QStandardPaths::findExecutable(program).isEmpty();
}

std::string outputOf(const char* program, const std::vector<std::string>& arguments)
{
    // sbatch is never cut short, since it might have submitted something.
    const int patience = std::string_view(program) == "sbatch" ? -1 : 120'000;
    if (!isInstalled(program))
        throw InputError("Slurm's {} is not on the PATH; --slurm works on a cluster's login node", program);
    QStringList words;
    std::ranges::transform(arguments, std::back_inserter(words), &QString::fromStdString);
    QProcess process;
    process.setProcessEnvironment(withoutListingSettings());
    process.setProgram(program);
    process.setArguments(words);
    platform::startHelper(process);
    if (!process.waitForFinished(patience))
        throw InputError("{} failed: {}", program, process.errorString().toStdString());
    if (process.exitStatus() != QProcess::NormalExit || process.exitCode() != 0)
        throw InputError("{} failed: {}", program, trimmed(process.readAllStandardError().toStdString()));
    return process.readAllStandardOutput().toStdString();
}

size_t longestArray()
{
    size_t longest = 1000;
    try {
        const std::string settings = outputOf("scontrol", {"show", "config"});
        for (const char* name : {"MaxArraySize", "max_array_tasks"})
            longest = std::min(longest, parseNumber<size_t>(settingIn(settings, name)).value_or(longest));
    } catch (const InputError&) {
        // Some sites withhold scontrol. A refusal by sbatch then shows the limit.
        return longest;
    }
    return longest;
}

bool meansArrayTooLong(const InputError& error)
{
    return mentionsAny(error, {"invalid job array specification"});
}

bool meansQueueFull(const InputError& error)
{
    return mentionsAny(error, {"submitjob", "job submit limit", "temporarily unavailable"});
}

bool handBackIfPreempted()
{
    const std::string id = qgetenv("SLURM_JOB_ID").toStdString();
    if (id.empty())
        return true;
    try {
        // The ID of an array's last task also stands for the whole array.
        const std::string array = qgetenv("SLURM_ARRAY_JOB_ID").toStdString();
        const std::string task =
            array.empty() ? id : array + "_" + qgetenv("SLURM_ARRAY_TASK_ID").toStdString();
        const std::string job = outputOf("scontrol", {"show", "job", task});
        const std::string preempted = settingIn(job, "PreemptTime");
        if (settingIn(job, "JobState") == "RUNNING" && !preempted.empty() && preempted != "None")
            outputOf("scontrol", {"requeue", task});
        return true;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace tilewright::research::slurm
