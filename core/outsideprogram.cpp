#include "core/outsideprogram.h"

#include "core/error.h"
#include "core/io/cache.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"

#include <algorithm>
#include <mutex>
#include <set>

namespace tilewright {
namespace {

struct Agreements
{
    std::mutex mutex;
    std::set<std::filesystem::path> records;
};

Agreements& agreementsOfThisRun()
{
    static Agreements agreements;
    return agreements;
}

/// The file whose presence says that the user agreed.
std::filesystem::path recordOf(const OutsideProgram& program)
{
    std::vector<std::string> parts = program.command;
    parts.insert(parts.end(), {program.folder, digestOfFiles(program.files())});
    return configFolder() / "checkers" / cacheKey("v1", join(parts, std::string(1, '\0')));
}

/// Quoted unless it is plain. Bytes that could pass for others, or hide them, are given by number.
std::string shown(const std::string& word)
{
    std::string text;
    for (const char letter : word) {
        const bool plain = letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
        text += plain ? std::string{letter} : fmt::format("\\x{:02x}", static_cast<unsigned char>(letter));
    }
    return text == word && !word.empty() && word.find(' ') == std::string::npos ? text : '"' + text + '"';
}

} // namespace

bool OutsideProgram::isAgreedTo() const
{
    const std::filesystem::path record = recordOf(*this);
    const std::lock_guard lock(agreementsOfThisRun().mutex);
    std::error_code missing;
    return agreementsOfThisRun().records.contains(record) || std::filesystem::exists(record, missing);
}

void OutsideProgram::agree(Duration duration) const
{
    const std::filesystem::path record = recordOf(*this);
    if (duration == Duration::UntilChanged) {
        createFolder(record.parent_path());
        writeFile(record, fmt::format("{}\n{}\n", folder, commandLine()));
        return;
    }
    const std::lock_guard lock(agreementsOfThisRun().mutex);
    agreementsOfThisRun().records.insert(record);
}

void OutsideProgram::withdrawAgreement() const
{
    const std::filesystem::path record = recordOf(*this);
    const std::lock_guard lock(agreementsOfThisRun().mutex);
    agreementsOfThisRun().records.erase(record);
    std::error_code error;
    std::filesystem::remove(record, error);
    if (error)
        throw InputError("{}: cannot remove: {}", record.string(), error.message());
}

std::string OutsideProgram::commandLine() const
{
    std::vector<std::string> words(command.size());
    std::ranges::transform(command, words.begin(), shown);
    return join(words, " ");
}

std::vector<std::string> OutsideProgram::files() const
{
    std::vector<std::string> found;
    for (const std::string& word : command) {
        std::error_code missing;
        const std::filesystem::path path = std::filesystem::path(folder) / word;
        if (std::filesystem::is_regular_file(path, missing))
            found.push_back(path.string());
    }
    return found;
}

} // namespace tilewright
