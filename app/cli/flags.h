#pragma once

#include <tilewright/tilewright.h>

namespace tilewright::cli {

/// The flags that several commands share.
struct CommonFlags
{
    std::string gameName;
    /// Zero for all cores.
    int threads = 0;
    bool json = false;
    std::string output;
    bool appends = false;
    /// As typed. Empty if none was given.
    std::string seedText;
    /// The name of a variant's rules. Empty for the game as it is named.
    std::string rules;
    /// Whether the user agrees to the game's checker: for this run, or until it changes.
    bool allowsChecker = false;
    bool trustsChecker = false;
    /// How files of levels are read.
    MappingOptions reading;
    /// For a designer's map: whether to write one of ours in its place, and whether it may be adapted.
    bool plain = false;
    bool adaptsMap = false;

    // These throw InputError.
    const Game& game() const;
    std::optional<std::uint64_t> seed() const;

    std::optional<OutsideProgram::Duration> allowChecker() const;
    /// The task with --seed among its overrides.
    TrainingTask seeded(TrainingTask task) const;
};

void printWarning(const std::string& text);

/// The flags that choose a generator and a size.
struct GeneratorFlags
{
    GeneratorOptions options{.onWarning = printWarning};
    std::string sizeText;
    std::vector<std::string> parameters;
};

/// Nothing for an empty text. Throws InputError.
std::optional<Size> sizeFromFlag(const std::string& text);

} // namespace tilewright::cli
