precedencegroup Pipe {
    associativity: left
    higherThan: AssignmentPrecedence
}

infix operator |> : Pipe

public func |> <A, B>(value: A, transform: (A) -> B) -> B {
    transform(value)
}
