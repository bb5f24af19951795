;; The hot loops that gain from working on two doubles at once. After a change, run `npm run simd`.
;;
;; Arrays are byte addresses, and `Routines` in workspace.ts gives their types. Every length is even,
;; but for `slidingDots`.
;; There is no fused or relaxed arithmetic, so each processor gives the same bits.
(module
  (import "workspace" "memory" (memory 0))

  ;; products[j] = the sum over i < length of weights[i] * signal[i + j * hop], for each j < count.
  (func (export "slidingDots")
    (param $products i32) (param $count i32) (param $weights i32) (param $length i32) (param $signal i32) (param $hop i32)
    (local $end i32) (local $a i32) (local $b i32) (local $even v128) (local $odd v128) (local $total f64)

    (local.set $end (i32.add (local.get $weights) (i32.shl (local.get $length) (i32.const 3))))
    (loop $oneProduct
      (if (local.get $count) (then
        (local.set $a (local.get $weights))
        (local.set $b (local.get $signal))
        (local.set $even (v128.const f64x2 0 0))
        (local.set $odd (v128.const f64x2 0 0))
        (loop $fours
          (if (i32.le_u (i32.add (local.get $a) (i32.const 32)) (local.get $end)) (then
            (local.set $even
              (f64x2.add (local.get $even) (f64x2.mul (v128.load (local.get $a)) (v128.load (local.get $b)))))
            (local.set $odd
              (f64x2.add (local.get $odd)
                (f64x2.mul (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))
            (local.set $a (i32.add (local.get $a) (i32.const 32)))
            (local.set $b (i32.add (local.get $b) (i32.const 32)))
            (br $fours))))
        (local.set $even (f64x2.add (local.get $even) (local.get $odd)))
        (local.set $total
          (f64.add (f64x2.extract_lane 0 (local.get $even)) (f64x2.extract_lane 1 (local.get $even))))
        (loop $ones
          (if (i32.lt_u (local.get $a) (local.get $end)) (then
            (local.set $total
              (f64.add (local.get $total) (f64.mul (f64.load (local.get $a)) (f64.load (local.get $b)))))
            (local.set $a (i32.add (local.get $a) (i32.const 8)))
            (local.set $b (i32.add (local.get $b) (i32.const 8)))
            (br $ones))))
        (f64.store (local.get $products) (local.get $total))
        (local.set $products (i32.add (local.get $products) (i32.const 8)))
        (local.set $signal (i32.add (local.get $signal) (i32.shl (local.get $hop) (i32.const 3))))
        (local.set $count (i32.sub (local.get $count) (i32.const 1)))
        (br $oneProduct)))))

  ;; nearest = the least of itself and each point's squared distance from the edge that runs from (fromX, fromY).
  (func (export "nearEdge")
    (param $nearest i32) (param $x i32) (param $y i32) (param $length i32)
    (param $fromX f64) (param $fromY f64) (param $runX f64) (param $runY f64) (param $inverseSquare f64)
    (local $at i32) (local $dx v128) (local $dy v128) (local $along v128)

    (loop $pairs
      (if (i32.lt_u (local.get $at) (i32.shl (local.get $length) (i32.const 3))) (then
        (local.set $dx
          (f64x2.sub (v128.load (i32.add (local.get $x) (local.get $at))) (f64x2.splat (local.get $fromX))))
        (local.set $dy
          (f64x2.sub (v128.load (i32.add (local.get $y) (local.get $at))) (f64x2.splat (local.get $fromY))))
        (local.set $along
          (f64x2.mul
            (f64x2.add
              (f64x2.mul (local.get $dx) (f64x2.splat (local.get $runX)))
              (f64x2.mul (local.get $dy) (f64x2.splat (local.get $runY))))
            (f64x2.splat (local.get $inverseSquare))))
        (local.set $along
          (f64x2.pmin (f64x2.pmax (local.get $along) (v128.const f64x2 0 0)) (v128.const f64x2 1 1)))
        (local.set $dx (f64x2.sub (local.get $dx) (f64x2.mul (local.get $along) (f64x2.splat (local.get $runX)))))
        (local.set $dy (f64x2.sub (local.get $dy) (f64x2.mul (local.get $along) (f64x2.splat (local.get $runY)))))
        (v128.store (i32.add (local.get $nearest) (local.get $at))
          (f64x2.pmin
            (v128.load (i32.add (local.get $nearest) (local.get $at)))
            (f64x2.add (f64x2.mul (local.get $dx) (local.get $dx)) (f64x2.mul (local.get $dy) (local.get $dy)))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $pairs)))))

  ;; total = the sum of weights[j] * row j, for `count` rows of `length` that lie one after another.
  (func (export "weightedSum")
    (param $total i32) (param $rows i32) (param $weights i32) (param $count i32) (param $length i32)
    (local $rowBytes i32) (local $at i32)
    (local $b i32) (local $c i32) (local $d i32)
    (local $byA v128) (local $byB v128) (local $byC v128) (local $byD v128)

    (local.set $rowBytes (i32.shl (local.get $length) (i32.const 3)))
    (if (i32.eqz (local.get $rowBytes)) (then (return)))
    (memory.fill (local.get $total) (i32.const 0) (local.get $rowBytes))

    ;; Four rows to a pass, with their weights in registers.
    (loop $fourRows
      (if (i32.ge_u (local.get $count) (i32.const 4)) (then
        (local.set $b (i32.add (local.get $rows) (local.get $rowBytes)))
        (local.set $c (i32.add (local.get $b) (local.get $rowBytes)))
        (local.set $d (i32.add (local.get $c) (local.get $rowBytes)))
        (local.set $byA (v128.load64_splat offset=0 (local.get $weights)))
        (local.set $byB (v128.load64_splat offset=8 (local.get $weights)))
        (local.set $byC (v128.load64_splat offset=16 (local.get $weights)))
        (local.set $byD (v128.load64_splat offset=24 (local.get $weights)))
        (local.set $at (i32.const 0))
        (loop $pairs
          ;; total += (byA * a + byB * b) + (byC * c + byD * d)
          (v128.store (i32.add (local.get $total) (local.get $at))
            (f64x2.add
              (v128.load (i32.add (local.get $total) (local.get $at)))
              (f64x2.add
                (f64x2.add
                  (f64x2.mul (local.get $byA) (v128.load (i32.add (local.get $rows) (local.get $at))))
                  (f64x2.mul (local.get $byB) (v128.load (i32.add (local.get $b) (local.get $at)))))
                (f64x2.add
                  (f64x2.mul (local.get $byC) (v128.load (i32.add (local.get $c) (local.get $at))))
                  (f64x2.mul (local.get $byD) (v128.load (i32.add (local.get $d) (local.get $at))))))))
          (local.set $at (i32.add (local.get $at) (i32.const 16)))
          (br_if $pairs (i32.lt_u (local.get $at) (local.get $rowBytes))))
        (local.set $rows (i32.add (local.get $d) (local.get $rowBytes)))
        (local.set $weights (i32.add (local.get $weights) (i32.const 32)))
        (local.set $count (i32.sub (local.get $count) (i32.const 4)))
        (br $fourRows))))

    (loop $oneRow
      (if (local.get $count) (then
        (local.set $byA (v128.load64_splat (local.get $weights)))
        (local.set $at (i32.const 0))
        (loop $pairs
          (v128.store (i32.add (local.get $total) (local.get $at))
            (f64x2.add
              (v128.load (i32.add (local.get $total) (local.get $at)))
              (f64x2.mul (local.get $byA) (v128.load (i32.add (local.get $rows) (local.get $at))))))
          (local.set $at (i32.add (local.get $at) (i32.const 16)))
          (br_if $pairs (i32.lt_u (local.get $at) (local.get $rowBytes))))
        (local.set $rows (i32.add (local.get $rows) (local.get $rowBytes)))
        (local.set $weights (i32.add (local.get $weights) (i32.const 8)))
        (local.set $count (i32.sub (local.get $count) (i32.const 1)))
        (br $oneRow)))))

  ;; row = exp(-gamma * (squares + square - 2 * products)), in single precision, by the table and series of
  ;; sensors/svr/decay.ts. The table has `steps` entries to a unit, up to `range`. The same, in double
  ;; precision, takes the place of `products`.
  (func (export "rbfRow")
    (param $row i32) (param $products i32) (param $squares i32) (param $length i32)
    (param $square f64) (param $gamma f64) (param $decays i32) (param $steps f64) (param $range f64)
    (local $i i32) (local $at i32) (local $stepWidth v128)
    (local $product v128) (local $x v128) (local $nearest v128) (local $rest v128) (local $entries v128)
    (local $kernel v128)

    (local.set $stepWidth (f64x2.splat (f64.div (f64.const 1) (local.get $steps))))
    (loop $pairs
      (if (i32.lt_u (local.get $i) (local.get $length)) (then
        (local.set $at (i32.shl (local.get $i) (i32.const 3)))
        (local.set $product (v128.load (i32.add (local.get $products) (local.get $at))))
        (local.set $x
          (f64x2.mul
            (f64x2.splat (local.get $gamma))
            (f64x2.sub
              (f64x2.add
                (v128.load (i32.add (local.get $squares) (local.get $at)))
                (f64x2.splat (local.get $square)))
              (f64x2.add (local.get $product) (local.get $product)))))
        ;; Keep x within the table. A NaN stays one.
        (local.set $x
          (f64x2.pmin (f64x2.pmax (local.get $x) (v128.const f64x2 0 0)) (f64x2.splat (local.get $range))))
        (local.set $nearest
          (f64x2.floor
            (f64x2.add (f64x2.mul (local.get $x) (f64x2.splat (local.get $steps))) (v128.const f64x2 0.5 0.5))))
        (local.set $rest (f64x2.sub (f64x2.mul (local.get $nearest) (local.get $stepWidth)) (local.get $x)))
        (local.set $entries
          (i32x4.add
            (i32x4.splat (local.get $decays))
            (i32x4.shl (i32x4.trunc_sat_f64x2_s_zero (local.get $nearest)) (i32.const 3))))
        (local.set $kernel
          (f64x2.mul
            (v128.load64_lane 1 (i32x4.extract_lane 1 (local.get $entries))
              (v128.load64_zero (i32x4.extract_lane 0 (local.get $entries))))
            ;; 1 + rest + rest^2 * (1/2 + rest * (1/6 + rest / 24))
            (f64x2.add
              (f64x2.add (v128.const f64x2 1 1) (local.get $rest))
              (f64x2.mul
                (f64x2.mul (local.get $rest) (local.get $rest))
                (f64x2.add (v128.const f64x2 0.5 0.5)
                  (f64x2.mul (local.get $rest)
                    (f64x2.add (v128.const f64x2 0.16666666666666666 0.16666666666666666)
                      (f64x2.mul (local.get $rest)
                        (v128.const f64x2 0.041666666666666664 0.041666666666666664)))))))))
        (v128.store (i32.add (local.get $products) (local.get $at)) (local.get $kernel))
        (v128.store64_lane 0 (i32.add (local.get $row) (i32.shl (local.get $i) (i32.const 2)))
          (f32x4.demote_f64x2_zero (local.get $kernel)))
        (local.set $i (i32.add (local.get $i) (i32.const 2)))
        (br $pairs)))))

  ;; The one pass of a step of SMO: residuals -= move * (riserRow - fallerRow). It writes to `shortlist` each position
  ;; whose loss, residual + fallShift, is below `limit`. It returns the best gain, residual + riseShift, the first
  ;; position that has it, and the length of the shortlist.
  (func (export "smoPass")
    (param $residuals i32) (param $riseShift i32) (param $fallShift i32) (param $length i32)
    (param $move f64) (param $riserRow i32) (param $fallerRow i32) (param $limit f64) (param $shortlist i32)
    (result f64 i32 i32)
    (local $k i32) (local $at i32) (local $inRow i32) (local $riser i32) (local $listed i32) (local $below i32)
    (local $moves v128) (local $limits v128) (local $best v128)
    (local $residual v128) (local $gain v128) (local $isBelow v128)

    (local.set $moves (f64x2.splat (local.get $move)))
    (local.set $limits (f64x2.splat (local.get $limit)))
    (local.set $best (v128.const f64x2 -inf -inf))
    (loop $pairs
      (if (i32.lt_u (local.get $k) (local.get $length)) (then
        (local.set $at (i32.shl (local.get $k) (i32.const 3)))
        (local.set $inRow (i32.shl (local.get $k) (i32.const 2)))
        (local.set $residual
          (f64x2.sub
            (v128.load (i32.add (local.get $residuals) (local.get $at)))
            (f64x2.mul (local.get $moves)
              (f64x2.sub
                (f64x2.promote_low_f32x4 (v128.load64_zero (i32.add (local.get $riserRow) (local.get $inRow))))
                (f64x2.promote_low_f32x4 (v128.load64_zero (i32.add (local.get $fallerRow) (local.get $inRow))))))))
        (v128.store (i32.add (local.get $residuals) (local.get $at)) (local.get $residual))
        (local.set $gain
          (f64x2.add (local.get $residual) (v128.load (i32.add (local.get $riseShift) (local.get $at)))))
        (local.set $isBelow
          (f64x2.lt
            (f64x2.add (local.get $residual) (v128.load (i32.add (local.get $fallShift) (local.get $at))))
            (local.get $limits)))

        ;; Few pairs hold a new best or belong on the shortlist.
        (if (i64x2.bitmask (v128.or (f64x2.gt (local.get $gain) (local.get $best)) (local.get $isBelow))) (then
          (if (f64.gt (f64x2.extract_lane 0 (local.get $gain)) (f64x2.extract_lane 0 (local.get $best))) (then
            (local.set $best (f64x2.splat (f64x2.extract_lane 0 (local.get $gain))))
            (local.set $riser (local.get $k))))
          (if (f64.gt (f64x2.extract_lane 1 (local.get $gain)) (f64x2.extract_lane 0 (local.get $best))) (then
            (local.set $best (f64x2.splat (f64x2.extract_lane 1 (local.get $gain))))
            (local.set $riser (i32.add (local.get $k) (i32.const 1)))))
          ;; Each position is written, and counted only if it belongs, which spares a branch that is hard to predict.
          (local.set $below (i64x2.bitmask (local.get $isBelow)))
          (i32.store (i32.add (local.get $shortlist) (i32.shl (local.get $listed) (i32.const 2))) (local.get $k))
          (local.set $listed (i32.add (local.get $listed) (i32.and (local.get $below) (i32.const 1))))
          (i32.store (i32.add (local.get $shortlist) (i32.shl (local.get $listed) (i32.const 2)))
            (i32.add (local.get $k) (i32.const 1)))
          (local.set $listed (i32.add (local.get $listed) (i32.shr_u (local.get $below) (i32.const 1))))))

        (local.set $k (i32.add (local.get $k) (i32.const 2)))
        (br $pairs))))
    (f64x2.extract_lane 0 (local.get $best))
    (local.get $riser)
    (local.get $listed)))
