#pragma once

#include "core/geometry.h"

#include <vector>

namespace tilewright {
class Settings;
}

namespace tilewright::defined {

/// A whole number that may depend on a level's size, such as "area / 10".
class Formula
{
public:
    explicit Formula(int constant = 0) : m_terms{{Operation::Constant, constant}} {}
    /// Throws InputError.
    static Formula read(const Settings& setting);

    /// Divisions round towards zero, and one by zero gives zero.
    int valueAt(Size size) const;

private:
    enum class Operation { Constant, SizeTerm, Add, Subtract, Multiply, Divide, Least, Greatest };
    struct Term
    {
        Operation operation;
        int value = 0;
    };
    class Parser;

    /// In postfix order.
    std::vector<Term> m_terms;
};

} // namespace tilewright::defined
