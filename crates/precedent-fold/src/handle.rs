//! From a parser's token to the operators that it can be.

/// The position of an operator in its table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct OperatorId(pub u32);

impl OperatorId {
    /// The first position of every table is no operator. As the earlier one of a pair it is the start
    /// of an expression, which lets any operator in. As the later one it is a token that ends the
    /// expression. So neither case costs a step a branch of its own.
    pub const NONE: Self = Self(0);

    /// The position, for indexing.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A token, looked up in one table: the operators that it can be, if any.
///
/// A [`table!`](crate::table) looks your tokens up by itself. A table that is built at run time gives
/// you a handle for each spelling, to keep with your tokens. A handle means nothing to another table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Handle {
    pub(crate) before_operand: OperatorId,
    /// The infix operator, or if there is none the postfix one.
    pub(crate) after_operand: OperatorId,
    postfix: OperatorId,
}

impl Handle {
    /// A token that is no operator.
    pub const NONE: Self = Self {
        before_operand: OperatorId::NONE,
        after_operand: OperatorId::NONE,
        postfix: OperatorId::NONE,
    };

    /// Whether the token can be an operator before an operand.
    #[inline]
    pub fn is_prefix(self) -> bool {
        self.before_operand != OperatorId::NONE
    }

    /// Whether the token can be an operator between two operands.
    #[inline]
    pub fn is_infix(self) -> bool {
        self.after_operand != self.postfix
    }

    /// Whether the token can be an operator that ends its operation.
    #[inline]
    pub fn is_postfix(self) -> bool {
        self.postfix != OperatorId::NONE
    }

    /// The same token without its infix meaning. One that can be both is otherwise taken as infix,
    /// so use this where you see that no operand follows.
    #[inline]
    #[must_use]
    pub fn without_infix(self) -> Self {
        Self { after_operand: self.postfix, ..self }
    }

    /// This token's meanings, and those of `other` in each position where it has none.
    #[inline]
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        let prefix = if self.is_prefix() { self } else { other };
        let postfix = if self.is_postfix() { self } else { other };
        let infix = match (self.is_infix(), other.is_infix()) {
            (true, _) => self,
            (false, true) => other,
            (false, false) => postfix,
        };
        Self {
            before_operand: prefix.before_operand,
            after_operand: infix.after_operand,
            postfix: postfix.postfix,
        }
    }
}

/// `after_operand` is the infix operator, or if there is none the same as `postfix`.
#[inline]
pub const fn handle(
    before_operand: OperatorId,
    after_operand: OperatorId,
    postfix: OperatorId,
) -> Handle {
    Handle { before_operand, after_operand, postfix }
}

/// A token that the table `T` can look up. [`table!`](crate::table) implements it for yours.
///
/// References and options of such tokens work too, and `None` is no operator.
pub trait AsHandle<T> {
    /// The operators that the token can be.
    fn as_handle(&self) -> Handle;
}

impl<T> AsHandle<T> for Handle {
    #[inline]
    fn as_handle(&self) -> Handle {
        *self
    }
}

impl<T, K: AsHandle<T> + ?Sized> AsHandle<T> for &K {
    #[inline]
    fn as_handle(&self) -> Handle {
        K::as_handle(self)
    }
}

impl<T, K: AsHandle<T>> AsHandle<T> for Option<K> {
    #[inline]
    fn as_handle(&self) -> Handle {
        match self {
            Some(token) => token.as_handle(),
            None => Handle::NONE,
        }
    }
}
