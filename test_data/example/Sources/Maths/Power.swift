precedencegroup Power {
    associativity: right
    higherThan: MultiplicationPrecedence
}

infix operator ** : Power

public func ** (base: Int, exponent: Int) -> Int {
    exponent == 0 ? 1 : base * base ** (exponent - 1)
}
