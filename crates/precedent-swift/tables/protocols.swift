// The operator requirements of the standard protocols, and how those protocols refine each other.

public protocol Equatable {
  static func == (lhs: Self, rhs: Self) -> Bool
}
public protocol Hashable: Equatable {}
public protocol Comparable: Equatable {
  static func < (lhs: Self, rhs: Self) -> Bool
  static func <= (lhs: Self, rhs: Self) -> Bool
  static func >= (lhs: Self, rhs: Self) -> Bool
  static func > (lhs: Self, rhs: Self) -> Bool
}
public protocol Strideable: Comparable {}
public protocol AdditiveArithmetic: Equatable {
  static func + (lhs: Self, rhs: Self) -> Self
  static func - (lhs: Self, rhs: Self) -> Self
  static func += (lhs: inout Self, rhs: Self)
  static func -= (lhs: inout Self, rhs: Self)
}
public protocol Numeric: AdditiveArithmetic {
  static func * (lhs: Self, rhs: Self) -> Self
  static func *= (lhs: inout Self, rhs: Self)
}
public protocol SignedNumeric: Numeric {
  static prefix func - (operand: Self) -> Self
}
public protocol BinaryInteger: Hashable, Numeric, Strideable {
  static func / (lhs: Self, rhs: Self) -> Self
  static func % (lhs: Self, rhs: Self) -> Self
  static func & (lhs: Self, rhs: Self) -> Self
  static func | (lhs: Self, rhs: Self) -> Self
  static func ^ (lhs: Self, rhs: Self) -> Self
  static func /= (lhs: inout Self, rhs: Self)
  static func %= (lhs: inout Self, rhs: Self)
  static func &= (lhs: inout Self, rhs: Self)
  static func |= (lhs: inout Self, rhs: Self)
  static func ^= (lhs: inout Self, rhs: Self)
  static prefix func ~ (operand: Self) -> Self
  static func << <RHS: BinaryInteger>(lhs: Self, rhs: RHS) -> Self
  static func >> <RHS: BinaryInteger>(lhs: Self, rhs: RHS) -> Self
  static func <<= <RHS: BinaryInteger>(lhs: inout Self, rhs: RHS)
  static func >>= <RHS: BinaryInteger>(lhs: inout Self, rhs: RHS)
}
public protocol FixedWidthInteger: BinaryInteger {
  static func &* (lhs: Self, rhs: Self) -> Self
  static func &<< (lhs: Self, rhs: Self) -> Self
  static func &>> (lhs: Self, rhs: Self) -> Self
  static func &<<= (lhs: inout Self, rhs: Self)
  static func &>>= (lhs: inout Self, rhs: Self)
}
public protocol SignedInteger: BinaryInteger, SignedNumeric {}
public protocol UnsignedInteger: BinaryInteger {}
public protocol FloatingPoint: Hashable, SignedNumeric, Strideable {
  static func / (lhs: Self, rhs: Self) -> Self
  static func /= (lhs: inout Self, rhs: Self)
}
public protocol BinaryFloatingPoint: FloatingPoint {}
public protocol DurationProtocol: AdditiveArithmetic, Comparable {
  static func * (lhs: Self, rhs: Int) -> Self
  static func / (lhs: Self, rhs: Int) -> Self
  static func *= (lhs: inout Self, rhs: Int)
  static func /= (lhs: inout Self, rhs: Int)
  static func / (lhs: Self, rhs: Self) -> Double
}
public protocol InstantProtocol: Comparable, Hashable {}
public protocol SetAlgebra: Equatable {}
public protocol OptionSet: SetAlgebra {}
public protocol SIMD: Hashable {}
public protocol StringProtocol: Comparable, Hashable {}

// Common types, which are thereby known to be no aliases of a user's type.

public struct Bool {}
public struct Character {}
public struct String {}
public struct Substring {}
public struct Double {}
public struct Float {}
public struct Int {}
public struct Int8 {}
public struct Int16 {}
public struct Int32 {}
public struct Int64 {}
public struct UInt {}
public struct UInt8 {}
public struct UInt16 {}
public struct UInt32 {}
public struct UInt64 {}
public struct Array {}
public struct Dictionary {}
public struct Set {}
public struct Optional {}
public struct Result {}
public struct Range {}
public struct ClosedRange {}
