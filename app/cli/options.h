#pragma once

#include "core/scripts/scriptmethod.h"

namespace tilewright::cli {

/// The flags that several commands share.
struct CommonOptions
{
    std::string gameName;
    /// Zero for all cores.
    int threads = 0;
    bool json = false;
    std::string output;
    /// As typed. Empty if none was given.
    std::string seedText;
    /// The name of a variant's rules. Empty for the game as it is named.
    std::string rules;
    /// Whether the user agrees to the game's checker: for this run, or until it changes.
    bool allowsChecker = false;
    bool trustsChecker = false;

    const Game& game() const;
    std::uint64_t seedOr(std::uint64_t fallback) const;
};

/// The flags that choose a generator and a size.
struct GeneratorOptions
{
    std::string methodName;
    std::string model;
    std::string device = "auto";
    std::string sizeText;
    std::vector<std::string> parameters;
    std::vector<std::string> examples;
    std::string config;
    std::vector<std::string> overrides;
    std::vector<std::string> moreModels;
    std::string script;

    const Method& method(const Game& game) const;
    /// Throws InputError for flags that the method has no use for.
    GeneratorSource source(const Game& game) const;
    std::unique_ptr<Generator> load(const Game& game) const;
    /// Throws InputError if --size cannot be read.
    std::optional<Size> givenSize() const;
    /// The size given, or else `fallback`. Throws InputError if the game has no levels of that size.
    Size sizeOr(const Game& game, Size fallback) const;
    /// --size, or what the parameters imply, or the generator's usual one.
    Size sizeFor(const Generator& generator, const Parameters& given) const;
};

/// The method that made a model, a script or a training folder. Empty if that cannot be told.
std::string methodOfModel(const std::filesystem::path& path);

/// Reads a script, or the one in a folder, and prints its warnings. Throws InputError.
std::unique_ptr<Script> readScript(const std::filesystem::path& path, const Parameters& parameters);

} // namespace tilewright::cli
