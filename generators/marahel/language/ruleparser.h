#pragma once

#include "generators/marahel/language/program.h"

namespace tilewright::marahel {

/// Turns the strings of a script into a program's rules, estimators, lists and neighbourhoods. Every failure
/// is a TextError at the very characters.
class RuleParser
{
public:
    /// The program's entities must be known. `declared` is the script's `neighborhoods`, if it has any.
    RuleParser(Program& program, const JsonValue* declared);

    /// From now on, what is parsed belongs to this explorer.
    void enter(Explorer& explorer);
    /// Chooses the string to read. Messages about it start with `place`.
    void select(const JsonValue& source, std::string place);

    // Each reads the whole of the selected string.
    Rule rule();
    std::vector<Estimator> estimators();
    Neighbourhood neighbourhood();
    /// Returns where its table starts.
    int list();
    /// What cells outside the region read as, for the lists that follow.
    void outsideEntity();

private:
    using Text = std::string_view;

    Condition condition(Text text);
    bool alwaysHolds(const Condition& condition) const;
    Estimator estimator(Text text);
    Estimator distanceTo(Text names);
    Executer executer(Text text);
    /// "name(list)" as its two parts, or nothing for a text without brackets.
    std::optional<std::pair<Text, Text>> call(Text text) const;
    Neighbourhood neighbourhoodNamed(Text name);
    Neighbourhood addMatrix(Text matrix);
    std::optional<Value> findValue(Text name) const;
    Value valueNamed(Text name) const;
    std::vector<int> weightsOf(Text names) const;
    int addTable(std::vector<int> weights);
    TextError errorAt(Text part, const std::string& cause) const;
    [[noreturn]] void fail(Text part, const std::string& cause) const;

    Program& m_program;
    std::map<std::string, Neighbourhood, std::less<>> m_neighbourhoods;
    Explorer* m_explorer = nullptr;
    std::optional<Value> m_outside;
    const JsonValue* m_source = nullptr;
    std::string m_place;
    int m_terms = 0;
};

} // namespace tilewright::marahel
