//! The subclauses of [expr] in C++23.

/// The depth and the stable name of each, in the standard's order.
#[rustfmt::skip]
pub const SUBCLAUSES: &[(usize, &str)] = &[
    (1, "expr.pre"), (1, "expr.prop"), (2, "basic.lval"), (2, "expr.type"), (2, "expr.context"), (1, "conv"),
    (2, "conv.general"), (2, "conv.lval"), (2, "conv.array"), (2, "conv.func"), (2, "conv.rval"), (2, "conv.qual"),
    (2, "conv.prom"), (2, "conv.fpprom"), (2, "conv.integral"), (2, "conv.double"), (2, "conv.fpint"),
    (2, "conv.ptr"), (2, "conv.mem"), (2, "conv.fctptr"), (2, "conv.bool"), (1, "expr.arith.conv"), (1, "expr.prim"),
    (2, "expr.prim.literal"), (2, "expr.prim.this"), (2, "expr.prim.paren"), (2, "expr.prim.id"),
    (3, "expr.prim.id.general"), (3, "expr.prim.id.unqual"), (3, "expr.prim.id.qual"), (3, "expr.prim.id.dtor"),
    (2, "expr.prim.lambda"), (3, "expr.prim.lambda.general"), (3, "expr.prim.lambda.closure"),
    (3, "expr.prim.lambda.capture"), (2, "expr.prim.fold"), (2, "expr.prim.req"), (3, "expr.prim.req.general"),
    (3, "expr.prim.req.simple"), (3, "expr.prim.req.type"), (3, "expr.prim.req.compound"),
    (3, "expr.prim.req.nested"), (1, "expr.compound"), (2, "expr.post"), (3, "expr.post.general"), (3, "expr.sub"),
    (3, "expr.call"), (3, "expr.type.conv"), (3, "expr.ref"), (3, "expr.post.incr"), (3, "expr.dynamic.cast"),
    (3, "expr.typeid"), (3, "expr.static.cast"), (3, "expr.reinterpret.cast"), (3, "expr.const.cast"),
    (2, "expr.unary"), (3, "expr.unary.general"), (3, "expr.unary.op"), (3, "expr.pre.incr"), (3, "expr.await"),
    (3, "expr.sizeof"), (3, "expr.alignof"), (3, "expr.unary.noexcept"), (3, "expr.new"), (3, "expr.delete"),
    (2, "expr.cast"), (2, "expr.mptr.oper"), (2, "expr.mul"), (2, "expr.add"), (2, "expr.shift"),
    (2, "expr.spaceship"), (2, "expr.rel"), (2, "expr.eq"), (2, "expr.bit.and"), (2, "expr.xor"), (2, "expr.or"),
    (2, "expr.log.and"), (2, "expr.log.or"), (2, "expr.cond"), (2, "expr.yield"), (2, "expr.throw"), (2, "expr.ass"),
    (2, "expr.comma"), (1, "expr.const"),
];
