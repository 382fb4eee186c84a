(* A row says that some scheme multiplies n x m by m x p matrices with this many products, in every ring in
   which d has an inverse and q is 0. With d = 1 and q = 0, that is every ring. *)
Inductive table_row := Row (n m p : positive) (count d q : Z).
Definition solved '(Row n m p count d q) : Prop :=
  exists scheme : list product, Z.of_nat (length scheme) = count /\
  forall (R : ring) (inverse : R), inverse * number R d = one R -> number R q = zero R ->
  forall (A B : matrix R) (i k : positive), (i <= n)%positive -> (k <= p)%positive ->
  inverse * run scheme A B i k = matrix_product m A B i k.

(* CLAIM *)

Lemma solved_by q s n m p count d : right q s ->
  (rows s, inner s, columns s, denominator s, Z.of_nat (rank s)) =
  (Pos.to_nat n, Pos.to_nat m, Pos.to_nat p, d, count) -> solved (Row n m p count d q).
Proof.
  intros known [sizes counted]%pair_equal_spec. exists (products s). split; [exact counted|].
  intros R inverse inverts characteristic A B i k ? ?.
  now rewrite (check_sound R A B _ _ _ _ _ _ (right_passes _ _ _ _ _ _ known sizes)), mul_assoc, inverts, one_mul.
Qed.
